"""What each command does with the program."""

from smilang.activations.counters import Counters
from smilang.activations.input import Input
from smilang.cli import explaining, table
from smilang.cli.options import Request
from smilang.compiler.linking import Options
from smilang.rlib import IS_PYTHON_2, heapstats, jit, system
from smilang.rlib.objectmodel import we_are_translated
from smilang.running import reports
from smilang.running.console import Console
from smilang.running.launch import Launch
from smilang.running.loading import read_file, warnings_on_loading, with_loaded
from smilang.running.settings import Settings
from smilang.running.usage import UsageError
from smilang.syntax.encoding import read_source
from smilang.syntax.nodes import Unit
from smilang.syntax.parser import parse, parse_script
from smilang.tools import disassembler
from smilang.tools.debug.prompt import debug
from smilang.tools.repl.loop import Repl
from smilang.tools.stepper import for_stepping
from smilang.tools.trace.jsonlines import JsonFormat
from smilang.tools.trace.text import TextFormat
from smilang.tools.trace.tracer import trace

_STANDARD_INPUT = 0
_MOST_WARNINGS = 10

if IS_PYTHON_2:  # Translation has to find SOM's tables filled. On Python 3, only a run of SOM pays for that.
    __import__("smilang.som.language")


def perform(request, console):
    # type: (Request, Console) -> None
    if request.needs_python() and (we_are_translated() or IS_PYTHON_2):
        what = "explain -o" if request.command == "explain" else request.command
        raise UsageError("%s needs Python 3; run it as `python3 -m smilang %s ...`" % (what, request.command))
    if request.command == "explain" and explaining.hand_over(request, console):
        return
    if request.command == "compare" or request.command == "examples":
        if not we_are_translated():
            _compare_or_write_examples(request, console)
        return
    is_typed = system.is_terminal(_STANDARD_INPUT)
    if request.command == "debug" and request.path == "-" and not is_typed:
        raise UsageError("debug reads its commands from standard input, so give it the program in a FILE or with -e")
    if request.path is None and not request.has(table.CODE) and is_typed:
        if request.has(table.ENTRY):
            raise UsageError("--entry needs a FILE; see --help")
        _write_counters(request, Repl(request.settings, console).run(request.texts(table.LOAD)), console)
        return
    unit = _read_som(request, console) if request.is_som else _read_program(request, console)
    console.closing_warnings = warnings_on_loading(unit)
    if request.command == "dis":
        _list(request, unit, console)
    elif request.command == "view":
        if not we_are_translated():  # The translator skips this branch, which is not RPython.
            _view(request, unit, console)
    else:
        _run(request, unit, console)


def _compare_or_write_examples(request, console):
    # type: (Request, Console) -> None
    from smilang.tools.compare import compare
    from smilang.tools.examples import write_examples

    if request.command == "compare":
        to_run, to_explain = [request.arguments_for(name, [table.ENGINE, table.STATS]) for name in ["run", "explain"]]
        compare(to_run, to_explain, request.settings.engine, console)
    elif request.path and not request.words and not request.given and not request.is_som:
        write_examples(request.path, console)
    else:
        raise UsageError("examples takes one DIR, and no options; see --help")


def _read_program(request, console):
    # type: (Request, Console) -> Unit
    if request.has(table.CODE):
        console.source = read_source("-e", request.text(table.CODE))
        return with_loaded(parse_script(console.source), request.texts(table.LOAD))
    console.source = read_file("-" if request.path is None else request.path)
    return with_loaded(parse(console.source), request.texts(table.LOAD))


def _read_som(request, console):
    # type: (Request, Console) -> Unit
    from smilang.som.language import Som

    if request.path is None or request.path == "-" or request.has(table.LOAD) or request.has(table.CODE):
        raise UsageError("som takes the FILE of a class, and finds the others with -cp; it has no -, -e or --load")
    som = request.settings.language = Som(":".join(request.texts(table.CLASS_PATH)), request.path, request.words)
    console.source = som.unit.source
    return som.unit


def _compiler_options(request, unit, settings):
    # type: (Request, Unit, Settings) -> Options
    options = settings.compiler_options()
    options.answers_last = request.has(table.CODE) and unit.script is not None and len(unit.script.statements) > 0
    return options


def _run(request, unit, console):
    # type: (Request, Unit, Console) -> None
    """Run the program for the command `run`, `trace` or `debug`."""
    options = _compiler_options(request, unit, request.settings)
    if request.command == "trace" or request.command == "debug":
        options = for_stepping(options)
    launch = Launch(unit, request.settings, options, request.text(table.ENTRY), request.words)
    launch.world.input = Input("", True)
    if request.command == "trace":
        output = JsonFormat(console, launch) if request.has(table.JSON) else TextFormat(console, launch)
        counters = trace(launch, output, request.number(table.STEPS, -1))
    elif request.command == "debug":
        counters = debug(unit, launch, console)
    elif request.command == "explain":
        counters = explaining.explain(request, launch, console)
    else:
        counters = Counters()
        launch.print_result(console, launch.run(console, counters))
    if launch.world.exit_code >= 0:
        console.status = launch.world.exit_code
    for warning in launch.compiler.warnings[:_MOST_WARNINGS]:  # They come last: a report has to be the first line.
        console.write_error(reports.of_compile_error(warning, "warning"))
    _write_counters(request, counters, console)


def _write_counters(request, counters, console):
    # type: (Request, Counters, Console) -> None
    if request.settings.counted:
        items = counters.items() + heapstats.statistics() + jit.statistics()
        console.write_error("".join(["%s: %d\n" % item for item in items]))


def _list(request, unit, console):
    # type: (Request, Unit, Console) -> None
    if request.has(table.TREE):
        disassembler.list_tree(unit, request.text(table.ENTRY), console)
    else:
        options = _compiler_options(request, unit, request.settings)
        options.tuned = request.has(table.TUNED)
        disassembler.list_program(unit, options, request.text(table.ENTRY), request.has(table.FRAMES), console)


def _view(request, unit, console):
    # type: (Request, Unit, Console) -> None
    from smilang.tools.view import machines_for, write_page
    from smilang.tools.view.recording import Stopped

    def options_for(settings):
        # type: (Settings) -> Options
        return _compiler_options(request, unit, settings)

    settings, entry, words = request.settings, request.text(table.ENTRY), request.words
    engines, steps = request.choices(table.ENGINE, settings.engine), request.number(table.STEPS, -1)
    machines = machines_for(settings, engines, request.choices(table.CLOSURES, settings.closures))
    try:
        write_page(unit, machines, options_for, entry, words, steps, request.text(table.OUTPUT))
    except Stopped as stopped:
        console.report(stopped.failure)
