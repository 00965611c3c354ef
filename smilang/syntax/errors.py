"""The error that stops a program before it starts."""

from smilang.syntax.source import Source

# What the parser may have expected, where advice/parsing.py has more to say.
VALUE = "a value"
PERIOD = "a period"
LITERAL = "a literal"
MESSAGE = "a message"
METHOD = "a method"
FUNCTION_NAME = "a function's name, as in `call name` or `call key: argument`"
END_OF_PARAMETERS = "`|` after the parameters"
END_OF_VARIABLES = "`|` after the variables"
END_AFTER_RETURN = "nothing after a `^` statement"


class CompileError(Exception):
    """`start` to `end` is the place to mark.

    `unfinished` says that the text ended too early, so that a REPL can ask for more. Only advice can tell.
    """

    def __init__(self, source, start, end, message, unfinished=False):
        # type: (Source, int, int, str, bool) -> None
        self.source = source
        self.start = start
        self.end = end
        self.message = message
        self.unfinished = unfinished
