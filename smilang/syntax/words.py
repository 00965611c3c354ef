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
