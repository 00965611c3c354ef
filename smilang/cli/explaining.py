"""The `explain` command: runs the program, here or in the binary with the JIT, and writes the report in some form."""

from smilang.activations.counters import Counters
from smilang.cli import table
from smilang.cli.options import Request
from smilang.rlib import IS_PYTHON_2, journal
from smilang.rlib.objectmodel import we_are_translated
from smilang.running.console import Console
from smilang.running.launch import Launch
from smilang.running.usage import UsageError
from smilang.tools.columns import counted
from smilang.tools.explain.document import document
from smilang.tools.explain.listing import listing
from smilang.tools.explain.reading import read
from smilang.tools.explain.recorder import record
from smilang.tools.explain.recording import Recording
from smilang.tools.explain.text import report


class _OutputKeeper(Console):
    """Keeps the program's output, for the JSON object. Reports of errors go out as usual."""

    def __init__(self, console):
        # type: (Console) -> None
        Console.__init__(self)
        self.source = console.source
        self.kept = []  # type: list[str]

    def write(self, text):
        # type: (str) -> None
        self.kept.append(text)


def hand_over(request, console):
    # type: (Request, Console) -> bool
    """Python has no JIT, so it has the binary do the work if there is one. Answers whether it did."""
    if we_are_translated() or IS_PYTHON_2:
        return False
    from smilang.tools.explain.binary import run_binary

    status = run_binary(request.arguments_for("explain", [table.OUTPUT]), request.path, request.text(table.OUTPUT))
    console.status = status or 0
    return status is not None


def explain(request, launch, console):
    # type: (Request, Launch, Console) -> Counters
    counters = Counters()
    if request.has(table.JSON):
        keeper = _OutputKeeper(console)
        recording = read(record(launch, keeper, counters))
        console.status = keeper.status if launch.world.exit_code < 0 else launch.world.exit_code
        output = "".join(keeper.kept)
        console.write(document(recording, _advice(request, recording), journal.is_available(), output, console.status))
        return counters
    text = record(launch, console, counters)
    console.start_line()
    console.write("\n" + (text if request.has(table.RECORDING) else _report(request, read(text))))
    return counters


def _report(request, recording):
    # type: (Request, Recording) -> str
    number, count = request.number(table.TRACE, 0), len(recording.traces)
    if number == 0 or count == 0:
        return report(recording, _advice(request, recording))
    if number > count:
        raise UsageError("there is no trace %d: this run compiled %s" % (number, counted(count, "trace")))
    return listing(recording, recording.traces[number - 1])


def _advice(request, recording):
    # type: (Request, Recording) -> str
    """For a run that compiled nothing."""
    if not journal.is_available():
        return "Nothing was compiled: this build has no JIT. Build smilang-c with `make smilang-c`, and run that."
    if request.settings.engine != "jit":
        return "Nothing was compiled: the JIT watches only the jit engine. Leave out --engine."
    if request.text(table.JIT) == "off":
        return "Nothing was compiled: the JIT is off. Leave out --jit off."
    if len(recording.aborts) > 0:
        return "Nothing was compiled: each trace was given up. Give the program more work, so that the JIT tries again."
    return (
        "Nothing was compiled: no loop or recursion went round often enough, which is some hundreds of times.\n"
        "Give the program more work, or try --jit threshold=10."
    )
