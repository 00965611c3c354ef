"""What each command does with the program."""

import sys

from smilang.activations.counters import Counters
from smilang.activations.input import Input
from smilang.cli import explaining
from smilang.cli.options import Request
from smilang.compiler.linking import Options
from smilang.rlib import heapstats, jit, system
from smilang.rlib.objectmodel import we_are_translated
from smilang.running import reports
from smilang.running.console import Console
from smilang.running.launch import Launch
from smilang.running.loading import read_file, with_loaded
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
_IS_PYTHON_2 = sys.version_info[0] == 2


def perform(request, console):
    # type: (Request, Console) -> None
    if request.command == "view" and (we_are_translated() or _IS_PYTHON_2):
        raise UsageError("view needs Python 3; run it as `python3 -m smilang view FILE -o PAGE.html`")
    if request.command == "explain" and explaining.hand_over(request, console):
        return
    is_typed = system.is_terminal(_STANDARD_INPUT)
    if request.command == "debug" and request.path == "-" and not is_typed:
        raise UsageError("debug reads its commands from standard input, so give it the program in a FILE or with -e")
    if request.path is None and request.code is None and is_typed:
        if request.entry != "":
            raise UsageError("--entry needs a FILE; see --help")
        _write_counters(request, Repl(request.settings, console).run(request.loaded), console)
        return
    unit = _read_program(request, console)
    if request.command == "dis":
        _list(request, unit, console)
    elif request.command == "view":
        if not we_are_translated():  # The translator skips this branch, which is not RPython.
            _view(request, unit, console)
    else:
        _run(request, unit, console)


def _read_program(request, console):
    # type: (Request, Console) -> Unit
    if request.code is not None:
        console.source = read_source("-e", request.code)
        return with_loaded(parse_script(console.source), request.loaded)
    console.source = read_file("-" if request.path is None else request.path)
    return with_loaded(parse(console.source), request.loaded)


def _compiler_options(request, unit, settings):
    # type: (Request, Unit, Settings) -> Options
    options = settings.compiler_options()
    options.answers_last = request.code is not None and unit.script is not None and len(unit.script.statements) > 0
    return options


def _run(request, unit, console):
    # type: (Request, Unit, Console) -> None
    """Run the program for the command `run`, `trace` or `debug`."""
    options = _compiler_options(request, unit, request.settings)
    if request.command == "trace" or request.command == "debug":
        options = for_stepping(options)
    launch = Launch(unit, request.settings, options, request.entry, request.words)
    launch.world.input = Input("", True)
    if request.command == "trace":
        output = JsonFormat(console, launch) if request.json else TextFormat(console, launch)
        counters = trace(launch, output, request.steps)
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
    if request.lists_tree:
        disassembler.list_tree(unit, request.entry, console)
    else:
        options = _compiler_options(request, unit, request.settings)
        options.tuned = request.lists_tuned
        disassembler.list_program(unit, options, request.entry, request.lists_frames, console)


def _view(request, unit, console):
    # type: (Request, Unit, Console) -> None
    from smilang.tools.view import write_page
    from smilang.tools.view.recording import Stopped

    def options_for(settings):
        # type: (Settings) -> Options
        return _compiler_options(request, unit, settings)

    settings, entry, words = request.settings, request.entry, request.words
    try:
        write_page(unit, request.engines, settings, options_for, entry, words, request.steps, request.page_path)
    except Stopped as stopped:
        console.report(stopped.failure)
