"""The text of `--help`."""

HELP = """\
SmiLang: a small Smalltalk-like language, and the call stacks that can run it.

usage: smilang [run] FILE [ARG...]    run the script, or else the function main or main:
       smilang -e CODE                run CODE, and print its last statement's value
       smilang                        a REPL on a terminal; otherwise run standard input
       smilang dis FILE               list the instructions
       smilang trace FILE             print each instruction as it runs, and its frame
       smilang debug FILE             the debugger
       smilang view FILE -o PAGE      write the run as a web page to step through
       smilang course start DIR       the booklet's exercises; `smilang course --help` has more
       smilang explain FILE           run it, then say what the JIT did

FILE may be - for standard input. Options may stand anywhere, as --name value or --name=value.

  --entry NAME        run this function: --entry add:to: 3 2; dis: list it, a method or a built-in
  --engine NAME       jit, stack, context or ast (default: jit in smilang-c, otherwise stack)
  --closures SCHEME   copying (default) or vectors: how stack and jit share variables with blocks
  --lookup CACHE      inline (default), global or none: how an interpreter caches method lookups
  --load PATH         also read the definitions of a file, or of the .smi and .som files in a folder
  --page-size SLOTS   32 or more (default 4096); 0 is one unbroken stack
  --pages N           pages in the pool: 2 or more (default 1024)
  --on-full POLICY    when the pool is empty, serialize the oldest page (default), or overflow
  --no-hot-split      never move frames to a new page
  --max-stack SIZE    with K, M or G (default: 1G native, 16M untranslated)
  --jit PARAMS        off, or RPython's own, such as threshold=1,trace_eagerness=1
  --plain             run the plain instructions that dis lists, without tuning
  --stats             write counters to standard error
  --tuned             dis: list the instructions after tuning
  --frames            dis: add each function's arguments, temporaries and frame size
  --tree              dis: print the syntax tree instead
  --json              trace: write JSON Lines; explain: write one JSON object
  --trace N           explain: list the optimised operations of that trace
  --steps N           trace, view: stop after N instructions
  -o PAGE             view, explain: the page to write; for view, --engine may name two, as context,stack
  -h, --help          show this
  --version           the version, whether the JIT is in, and the collector

Exit codes: 1 an unhandled error, 2 wrong usage, 3 a CompileError, 130 Ctrl-C.
"""
