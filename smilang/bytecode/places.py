"""The way back from an instruction to the program's text."""

from smilang.syntax.source import Source


class Place(object):
    """A stretch of source, in the function or block that a traceback calls `name`.

    `selector` is what the program was sending there, for the message of an error.
    """

    _immutable_fields_ = ["name", "source", "start", "end", "selector"]

    def __init__(self, name, source, start, end, selector=""):
        # type: (str, Source, int, int, str) -> None
        self.name = name
        self.source = source
        self.start = start
        self.end = end
        self.selector = selector

    def line(self):
        # type: () -> int
        return self.source.line_at(self.start)

    def column(self):
        # type: () -> int
        return self.source.column_at(self.start)
