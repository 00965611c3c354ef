"""SOM, the Simple Object Machine, as the worked example of another language on this VM. `docs/som.md` is the tour.

    parser.py       text to the same tree as SmiLang's
    classpath.py    finds and parses the files of classes
    lowering.py     says what each name and message of a tree means
    primitives/     the methods that SOM's library leaves to the VM
    world.py        the rule of lookup, and the globals
    loading.py      makes classes
    language.py     puts these together for the commands

The engines, tuning and the JIT are SmiLang's own, and so are the values, but for `large.py`.
"""
