"""Standard output and standard error, as the host of a run."""

from smilang.activations.host import INTERRUPTED, Failure, Host
from smilang.rlib import system
from smilang.rlib.objectmodel import StringBuilder
from smilang.running import reports
from smilang.syntax.source import Source

SUCCESS = 0
UNHANDLED_ERROR = 1
WRONG_USAGE = 2
COMPILE_ERROR = 3
CTRL_C = 130

_OUT, _ERR = 1, 2
_BUFFER_SIZE = 8192


class Console(Host):
    """`status` is the exit code so far. A write that fails raises SystemFailure."""

    def __init__(self):
        # type: () -> None
        self.status = SUCCESS
        self.source = Source("-", "")
        self._buffer = StringBuilder()
        self._is_watched = system.is_terminal(_OUT)
        self._is_within_line = False

    def write(self, text):
        # type: (str) -> None
        self._buffer.append(text)
        if len(text) > 0:
            self._is_within_line = text[-1] != "\n"
        if self._is_watched or self._buffer.getlength() >= _BUFFER_SIZE:
            self.flush()

    def start_line(self):
        # type: () -> None
        """End the line that the program has left open, if it has."""
        if self._is_within_line:
            self.write("\n")

    def flush(self):
        # type: () -> None
        text, self._buffer = self._buffer.build(), StringBuilder()
        system.write_all(_OUT, text)

    def write_error(self, text):
        # type: (str) -> None
        """The text goes out even if the output before it cannot."""
        try:
            self.flush()
        finally:
            try:
                system.write_all(_ERR, text)
            except system.SystemFailure:
                pass  # With standard error broken, there is nowhere to report that.

    def report(self, failure):
        # type: (Failure) -> None
        if not failure.is_warning:
            self.status = CTRL_C if failure.kind == INTERRUPTED else UNHANDLED_ERROR
        self.write_error(reports.of_failure(failure, self.source))
