"""The lines that `Stdin nextLine` answers."""

from smilang.rlib import system
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import StringBuilder
from smilang.rlib.unicode import valid_utf8_length
from smilang.syntax.encoding import without_byte_order_mark
from smilang.values.classes import ERROR
from smilang.values.errors import SmiError, too_large
from smilang.values.value import MAX_SIZE


def checked_text(raw, origin):
    # type: (str, str) -> str
    """Bytes from outside the program, which have to be UTF-8."""
    valid = valid_utf8_length(raw)
    if valid < len(raw):
        raise SmiError(ERROR, "%s is not UTF-8 from its byte %d on; convert it to UTF-8" % (origin, valid + 1))
    return raw


class Input(object):
    """It has the given bytes, and then those of standard input if `is_open`."""

    def __init__(self, given="", is_open=False):
        # type: (str, bool) -> None
        self._chunk = given
        self._offset = 0
        self._is_open = is_open
        self._lines_read = 0

    def has_a_line_ready(self):
        # type: () -> bool
        return self._chunk.find("\n", not_negative(self._offset)) >= 0

    def next_line(self):
        # type: () -> str | None
        """As UTF-8, without its end. None after the last. Ctrl-C raises `Interrupted`."""
        line = StringBuilder()
        while line.getlength() <= MAX_SIZE:
            start = not_negative(self._offset)
            end = self._chunk.find("\n", start)
            if end >= 0:
                self._offset = end + 1
                line.append(self._chunk[start:end])
                text = line.build()
                return self.text_of(text[: not_negative(len(text) - 1)] if text.endswith("\r") else text)
            line.append(self._chunk[start:])
            self._chunk, self._offset = "", 0
            self._chunk = self._wait_for_more()
            if self._chunk == "":
                return self.text_of(line.build()) if line.getlength() > 0 else None
        raise too_large()

    def text_of(self, line):
        # type: (str) -> str
        self._lines_read += 1
        text = without_byte_order_mark(line) if self._lines_read == 1 else line
        return checked_text(text, "line %d of the input" % self._lines_read)

    def _wait_for_more(self):
        # type: () -> str
        try:
            return system.read_some(0) if self._is_open else ""
        except system.SystemFailure as failure:
            raise SmiError(ERROR, "the input cannot be read: " + failure.reason)
