"""The text of a report: where, what, the line with the place marked, and the traceback."""

from smilang.activations.host import Failure
from smilang.advice.parsing import advised
from smilang.bytecode.places import Place
from smilang.syntax.errors import CompileError
from smilang.syntax.source import Source, starts_character

_BEFORE, _WIDTH = 80, 160  # how much of a long line is shown, in bytes


def of_compile_error(error, kind="CompileError"):
    # type: (CompileError, str) -> str
    error = advised(error)
    return _headed(error.source, error.start, error.end, kind, error.message)


def of_failure(failure, source):
    # type: (Failure, Source) -> str
    """`source` stands in for the place if none of the program's own code is on the stack."""
    traceback = failure.traceback
    if traceback.depth == 0:
        return _headed(source, 0, 0, failure.kind, failure.message)
    first = traceback.blamed()
    lines = [_headed(first.source, first.start, first.end, failure.kind, failure.message)]
    lines.extend([_activation(place) for place in traceback.inner])
    if traceback.omitted() > 0:
        lines.append("  ... %d more\n" % traceback.omitted())
    lines.extend([_activation(place) for place in traceback.outer()])
    return "".join(lines)


def headline(failure, source):
    # type: (Failure, Source) -> str
    """The first line of its report."""
    start = 0
    if failure.traceback.depth > 0:
        source, start = failure.traceback.blamed().source, failure.traceback.blamed().start
    return _head(source, start, failure.kind, failure.message)


def _activation(place):
    # type: (Place) -> str
    return "  in %s (%s:%d)\n" % (place.name, place.source.name, place.line())


def _headed(source, start, end, kind, message):
    # type: (Source, int, int, str, str) -> str
    return _head(source, start, kind, message) + marked_line(source, start, end)


def _head(source, start, kind, message):
    # type: (Source, int, str, str) -> str
    return "%s:%d:%d: %s: %s\n" % (source.name, source.line_at(start), source.column_at(start), kind, message)


def marked_line(source, start, end):
    # type: (Source, int, int) -> str
    """Two lines: the one that `start` is in, and carets under it as far as `end`."""
    line = source.line_at(start)
    line_start = source.line_start(line)
    line_end = line_start + len(source.line_text(line))
    left = _character_start(source, max(line_start, start - _BEFORE))
    right = _character_start(source, min(line_end, left + _WIDTH))
    shown = "..." if left > line_start else ""
    marks = " " * len(shown)
    for offset in range(left, right):
        byte = source.text[offset]
        if "\x80" <= byte < "\xa0" and shown.endswith("\xc2"):  # a control character of two bytes
            shown = shown[:-1] + "?"
            continue
        shown += byte if byte == "\t" or (byte >= " " and byte != "\x7f") else "?"
        if starts_character(byte) and offset < start:
            marks += "\t" if byte == "\t" else " "
        elif starts_character(byte) and offset < end:
            marks += "^"
    return "%s%s\n%s%s\n" % (shown, "..." if right < line_end else "", marks, "" if marks.endswith("^") else "^")


def _character_start(source, offset):
    # type: (Source, int) -> int
    while 0 < offset < len(source.text) and not starts_character(source.text[offset]):
        offset -= 1
    return offset
