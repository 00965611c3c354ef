"""`explain`: what the JIT did with a program, in the program's own terms.

    recorder    runs it with the JIT's journal open, and answers a recording, as text
    reading     turns that into the objects of `recording`
    findings    adds them up; `reasons` says why each bridge exists, in the `words` of the language
    text, listing, document       the report, one trace, and the JSON object
    binary, page                  Python 3 only: run smilang-c, and draw its JSON object with the files of assets/
"""
