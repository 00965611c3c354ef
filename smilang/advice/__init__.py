"""What to write instead: the advice in error messages. None of it runs until something has gone wrong.

`parsing` is for text that does not parse, `names` for a name that means nothing, and `misunderstanding` for a send that
finds no method. The other files serve those three. A hint that could lead to a wrong program is worse than none.
"""
