"""The error that stops a program before it starts."""

from smilang.syntax.source import Source


class CompileError(Exception):
    """`start` to `end` is the place to mark.

    `unfinished` says that the text ended too early, so that a REPL can ask for more.
    """

    def __init__(self, source, start, end, message, unfinished=False):
        # type: (Source, int, int, str, bool) -> None
        self.source = source
        self.start = start
        self.end = end
        self.message = message
        self.unfinished = unfinished
