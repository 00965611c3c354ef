"""The names that a program can neither declare nor assign."""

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
