"""From a program's text to its tree.

The way of a correct program: `encoding` makes a `Source` from bytes, `lexer` cuts it into tokens, and `parser` makes
`nodes` of those. The grammar is in `expressions`, `definitions` and `classes`; `booklet`, `tonel` and `som` read the
other shapes of file.

The rest is only for mistakes, and a reader can skip it: `advice`, `class_advice`, `causes`, `dialects`, `habits`,
`characters`, `surroundings` and `accidents`.
"""
