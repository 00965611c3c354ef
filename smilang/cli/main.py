"""The `smilang` command: reads the program, hands it to a command, and turns what goes wrong into an exit code."""

from smilang import __version__
from smilang.cli import commands, table
from smilang.cli.options import parse_arguments
from smilang.jit import budget
from smilang.rlib import build, interrupts, system
from smilang.running import console as exits
from smilang.running import reports
from smilang.running.console import Console
from smilang.running.usage import UsageError
from smilang.syntax.errors import CompileError


def entry_point(argv):
    # type: (list[str]) -> int
    """Of a process. After Ctrl-C it does not return."""
    status = main(argv)
    if status == exits.CTRL_C and interrupts.is_after_ctrl_c():  # and not after `Smalltalk exit: 130`
        interrupts.die_of_ctrl_c()
    return status


def main(argv):
    # type: (list[str]) -> int
    system.prepare_process()
    console = Console()
    try:
        if _is_stopped_while_serving(system.arguments(argv[1:]), console) and console.status != exits.CTRL_C:
            _fail(console, exits.CTRL_C, interrupts.STOPPED)
    except system.SystemFailure as failure:
        if failure.errno != system.EPIPE:
            console.status = exits.WRONG_USAGE
            console.write_error("smilang: cannot write the output: %s\n" % failure.reason)
    return console.status


def _is_stopped_while_serving(arguments, console):
    # type: (list[str], Console) -> bool
    """Whether there was a Ctrl-C that no running program took. Even a late one may have cut the output short."""
    try:
        _serve(arguments, console)
        console.flush()
    except system.Interrupted:
        interrupts.post_ctrl_c()
    finally:
        interrupts.forbid_a_forced_end()
    return interrupts.take_ctrl_c()


def _serve(arguments, console):
    # type: (list[str], Console) -> None
    try:
        request = parse_arguments(arguments)
        if request.has(table.HELP):
            console.write(table.HELP_TEXT)
        elif request.has(table.VERSION):
            console.write(_version())
        else:
            budget.configure(request.text(table.JIT))
            commands.perform(request, console)
    except UsageError as error:
        _fail(console, exits.WRONG_USAGE, "smilang: %s\n" % " ".join(error.message.split("\n")))
    except CompileError as error:
        _fail(console, exits.COMPILE_ERROR, reports.of_compile_error(error))
    except MemoryError:
        _fail(console, exits.UNHANDLED_ERROR, "%s:1:1: OutOfMemory: there is no memory left\n" % console.source.name)
    except system.HostStackOverflow:
        report = "%s:1:1: StackOverflow: the VM's own stack is too small; raise `ulimit -s`\n" % console.source.name
        _fail(console, exits.UNHANDLED_ERROR, report)
    console.write_error(console.closing_warnings)


def _fail(console, status, report):
    # type: (Console, int, str) -> None
    console.status = status
    console.write_error(report)


def _version():
    # type: () -> str
    jit = "with the JIT" if build.HAS_JIT else "no JIT"
    return "SmiLang %s (%s, collector: %s)\n" % (__version__, jit, build.COLLECTOR)
