"""Which words are special: the names that a program can't declare or assign, and the symbols that need no quotes."""

from smilang.syntax.lexer import plain_symbol_end

ERROR_KINDS = [
    "Error",
    "TypeError",
    "WrongArgumentCount",
    "Overflow",
    "ZeroDivide",
    "InexactDivision",
    "SubscriptOutOfBounds",
    "NotFound",
    "BlockCannotReturn",
    "IllegalResume",
    "StackOverflow",
    "OutOfMemory",
    "Unsupported",
]

_PSEUDO_VARIABLES = ["call", "self", "thisContext", "true", "false", "nil"]
_BUILT_IN_NAMES = ["Array", "Transcript", "Generator", "Continuation"]

RESERVED = dict.fromkeys(_PSEUDO_VARIABLES + _BUILT_IN_NAMES + ERROR_KINDS, True)


def is_plain_symbol(text):
    # type: (str) -> bool
    """Whether `#text` reads back as this symbol. Any other is written with quotes: `#'a b'`."""
    return len(text) > 0 and plain_symbol_end(text, 0) == len(text)


# The Control selectors, which compile to jumps, and the class of the values that each is for.
CONDITIONALS = dict.fromkeys(["ifTrue:", "ifFalse:", "ifTrue:ifFalse:", "ifFalse:ifTrue:", "and:", "or:"], "Boolean")
NIL_TESTS = dict.fromkeys(["ifNil:", "ifNotNil:", "ifNil:ifNotNil:", "ifNotNil:ifNil:"], "Object")
WHILE_LOOPS = dict.fromkeys(["whileTrue:", "whileFalse:", "whileTrue", "whileFalse", "repeat"], "Valuable")
COUNTING_LOOPS = dict.fromkeys(["to:do:", "to:by:do:", "timesRepeat:"], "Integer")
CONTROL = {each: group[each] for group in [CONDITIONALS, NIL_TESTS, WHILE_LOOPS, COUNTING_LOOPS] for each in group}
