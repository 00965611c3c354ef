"""`python -m smilang`, which is always the untranslated VM, and the commands that pip installs.

The VM is imported only when it is needed: that takes longer than many a native run.
"""

import os
import sys

# A platform wheel puts the binaries here. tools/binaries.py knows this too, but is slower to import.
_BINARIES = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin")
_MAY_NEED_PYTHON = {"view", "explain", "compare", "examples", "course"}  # a test compares this with cli/table.py


def main() -> int:
    """`smilang`: the binary with the JIT, if the package carries one and it can do what is asked."""
    if os.path.isdir(_BINARIES) and not needs_python(sys.argv[1:]):
        return smilang_c()
    return untranslated()


def smilang_c() -> int:
    return _exec_binary("smilang-c")


def smilang_nojit() -> int:
    return _exec_binary("smilang-nojit")


def untranslated() -> int:
    try:
        return _import_and_run()
    except KeyboardInterrupt:  # It came before the VM had set its own handler.
        sys.excepthook = lambda *_: print("smilang: stopped by Ctrl-C", file=sys.stderr)
        raise  # Python then dies of SIGINT


def _import_and_run() -> int:
    from smilang.cli.options import asks_for_course

    if asks_for_course(sys.argv[1:]):
        return _course(sys.argv[2:])
    from smilang.cli.main import entry_point

    return entry_point(sys.argv)


def _course(arguments: list[str]) -> int:
    from smilang.course.command import main
    from smilang.rlib.interrupts import die_of_ctrl_c
    from smilang.running.console import CTRL_C

    try:
        status = main(arguments)
        print(end="", flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would try again as it exits, and complain
        if isinstance(error, BrokenPipeError):
            return 0
        print(f"smilang: {error.filename or 'cannot write the output'}: {error.strerror}", file=sys.stderr)
        return 2
    if status == CTRL_C:
        die_of_ctrl_c()
    return status


def needs_python(arguments: list[str]) -> bool:
    """Whether a binary would refuse. The first test spares most runs the import of the parser."""
    if not _MAY_NEED_PYTHON & set(arguments):
        return False
    from smilang.cli.options import parse_arguments
    from smilang.running.usage import UsageError

    try:
        return parse_arguments(arguments).needs_python()
    except UsageError:
        return True  # either would refuse it in the same words


def _exec_binary(name: str) -> int:
    """Replace this process, so that signals, the terminal and the exit code are the binary's own."""
    binary = os.path.join(_BINARIES, name)
    try:
        os.execv(binary, [binary, *sys.argv[1:]])
    except OSError as error:
        print(f"smilang: cannot start {binary}: {error.strerror}; try `python3 -m smilang`", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(untranslated())
