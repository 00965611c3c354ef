"""Lines from standard input, after a prompt. On Python 3 a terminal gets line editing and history."""

import sys

from smilang.rlib import files, interrupts

_IN, _OUT = 0, 1

if sys.version_info[0] == 2:
    _CAN_EDIT = False

    def _read_edited(prompt):
        # type: (str) -> str | None
        raise AssertionError("only Python 3 edits lines")

else:
    import importlib.util
    import io

    _CAN_EDIT = importlib.util.find_spec("readline") is not None

    def _read_edited(prompt):
        # type: (str) -> str | None
        # Importing it makes `input` use it. That may write to the terminal, so it waits until a line is wanted.
        importlib.import_module("readline")
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="surrogateescape")
        interrupts.set_waiting_for_input(True)
        try:
            if interrupts.take_ctrl_c():
                raise interrupts.Interrupted
            return input(prompt).encode(sys.stdin.encoding, "surrogateescape").decode("latin-1")
        except EOFError:
            return None
        finally:
            interrupts.set_waiting_for_input(False)


class LineReader(object):
    """It leaves the output at the start of a line. What nobody typed is echoed, so that a transcript makes sense."""

    def __init__(self):
        # type: () -> None
        self._is_typed = files.is_terminal(_IN)
        self._is_shown = self._is_typed and files.is_terminal(_OUT)
        self._chunk = ""
        self._offset = 0

    def read(self, prompt):
        # type: (str) -> str | None
        """The line without its end, or None after the last. Ctrl-C raises `Interrupted`."""
        line = None  # type: str | None
        interrupts.resume_after_ctrl_c()
        interrupts.forbid_a_forced_end()  # Whoever is at a prompt would rather wait than lose the session.
        try:
            if _CAN_EDIT and self._is_shown:
                line = _read_edited(prompt)
            else:
                files.write_all(_OUT, prompt)
                line = self._read_plain()
        except interrupts.Interrupted:
            files.write_all(_OUT, "\n")
            raise
        if line is None:
            files.write_all(_OUT, "\n")
        elif not self._is_shown:
            files.write_all(_OUT, line + "\n")
        return line

    def _read_plain(self):
        # type: () -> str | None
        parts = []  # type: list[str]
        while True:
            start = self._offset
            assert start >= 0
            end = self._chunk.find("\n", start)
            if end >= 0:
                self._offset = end + 1
                return ("".join(parts) + self._chunk[start:end]).rstrip("\r")
            parts.append(self._chunk[start:])
            self._chunk, self._offset = "", 0
            self._chunk = self._wait_for_more()
            if self._chunk == "":
                rest = "".join(parts)
                return rest if rest != "" else None

    def _wait_for_more(self):
        # type: () -> str
        try:
            return files.read_some(_IN)
        except files.SystemFailure:  # a terminal that has hung up, or an input that was closed
            return ""
