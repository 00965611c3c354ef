"""From a program's text to its tree.

`encoding` makes a `Source` from bytes, `lexer` cuts it into tokens, and `parser` makes `nodes` of those. The grammar is
in `expressions`, `definitions` and `classes`; `booklet`, `tonel` and `som` read the other shapes of file.
"""
