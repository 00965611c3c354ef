"""The lines that `Stdin nextLine` answers."""

from smilang.rlib import system
from smilang.rlib.arithmetic import natural
from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.encoding import text_of_bytes
from smilang.values.errors import too_large
from smilang.values.value import MAX_SIZE


class Input(object):
    """It has the given bytes, and then those of standard input if `is_open`."""

    def __init__(self, given="", is_open=False):
        # type: (str, bool) -> None
        self._chunk = given
        self._offset = 0
        self._is_open = is_open

    def has_a_line_ready(self):
        # type: () -> bool
        return self._chunk.find("\n", natural(self._offset)) >= 0

    def next_line(self):
        # type: () -> str | None
        """As UTF-8, without its end. None after the last. Ctrl-C raises `Interrupted`."""
        line = StringBuilder()
        while line.getlength() <= MAX_SIZE:
            start = natural(self._offset)
            end = self._chunk.find("\n", start)
            if end >= 0:
                self._offset = end + 1
                line.append(self._chunk[start:end])
                text = line.build()
                return text_of_bytes(text[: natural(len(text) - 1)] if text.endswith("\r") else text)
            line.append(self._chunk[start:])
            self._chunk, self._offset = "", 0
            self._chunk = self._wait_for_more()
            if self._chunk == "":
                return text_of_bytes(line.build()) if line.getlength() > 0 else None
        raise too_large()

    def _wait_for_more(self):
        # type: () -> str
        try:
            return system.read_some(0) if self._is_open else ""
        except system.SystemFailure:  # The terminal has hung up, or the input was closed.
            return ""
