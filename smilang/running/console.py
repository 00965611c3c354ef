"""Standard output and standard error, as the host of a run."""

from smilang.activations.host import INTERRUPTED, Failure, Host
from smilang.rlib import output_buffer, system
from smilang.running import reports
from smilang.syntax.source import Source

SUCCESS = 0
UNHANDLED_ERROR = 1
WRONG_USAGE = 2
COMPILE_ERROR = 3
CTRL_C = 130  # as a shell shows a death by SIGINT

_OUT, _ERR = 1, 2


class Console(Host):
    """`status` is the exit code so far. A write that fails raises SystemFailure."""

    def __init__(self):
        # type: () -> None
        self.status = SUCCESS
        self.source = Source("-", "")
        self.closing_warnings = ""  # They follow any report, since that has to be the first line.
        self._is_terminal = system.is_terminal(_OUT)
        self._is_within_line = False

    def write(self, text):
        # type: (str) -> None
        if len(text) > 0:
            self._is_within_line = text[-1] != "\n"
        if not output_buffer.has_room_for(text):
            self.flush()
        if output_buffer.has_room_for(text) and not self._is_terminal:
            output_buffer.add(text)
        else:
            system.write_all(_OUT, text)

    def start_line(self):
        # type: () -> None
        """End the line that the program has left open, if it has."""
        if self._is_within_line:
            self.write("\n")

    def flush(self):
        # type: () -> None
        system.write_all(_OUT, output_buffer.take())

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
