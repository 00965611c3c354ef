"""`view`: a run as one page to step through. Python 3 only.

    recording   steps an engine, and after each step asks
      watcher     which boxes of the drawing have changed; it reads them with `activations` and `heap`
      stores      which slots the step wrote to, changed or not
      sentences   what the step did
    alignment   pairs the steps of two machines
    steps       takes the place of all those, for the boxes of some other interpreter
    page        packs the recordings with the files of assets/, which draw them and never run anything
"""

import copy
from itertools import product
from typing import Callable, Optional

from smilang.activations.input import Input
from smilang.compiler.linking import Options
from smilang.running.launch import Launch
from smilang.running.settings import Settings
from smilang.running.usage import UsageError
from smilang.syntax.nodes import Unit
from smilang.tools.saving import refuse_to_overwrite, save
from smilang.tools.stepper import for_stepping
from smilang.tools.view.page import page_of
from smilang.tools.view.recording import Recording

DEFAULT_STEPS = 20_000


class _Rereading(Input):
    """Two engines have to read the same lines. So they share `source`, and `lines`, which it has given so far."""

    def __init__(self, source: Input, lines: list[Optional[str]]) -> None:
        super().__init__()
        self._source = source
        self._lines = lines
        self._taken = 0

    def next_line(self) -> Optional[str]:
        if self._taken == len(self._lines):
            self._lines.append(self._source.next_line())
        self._taken += 1
        return self._lines[self._taken - 1]


def machines_for(settings: Settings, engines: list[str], schemes: list[str]) -> list[Settings]:
    """The settings of each machine that the page draws. Two differ in their engine, or else in their closure scheme."""
    if len(schemes) > 1 and len(engines) > 1:
        raise UsageError("view draws two machines at most, so give two choices to --engine or to --closures, not both")
    if len(schemes) > 1 and engines == ["context"]:
        raise UsageError("the context engine has no closure schemes to compare; choose --engine stack or jit")
    machines = []
    for engine, scheme in product(engines, schemes):
        machines.append(copy.copy(settings))
        machines[-1].engine, machines[-1].closures = engine, scheme
    return machines


def write_page(
    unit: Unit,
    machines: list[Settings],
    options_for: Callable[[Settings], Options],
    entry: str,
    words: list[str],
    steps: int,
    page_path: str,
) -> None:
    """`steps` is -1 for the default. Text is UTF-8, as in the VM."""
    if page_path == "":
        raise UsageError("view needs a file to write: add -o PAGE.html")
    sources = {unit.source, *(each.source for each in unit.definitions), *(each.source for each in unit.classes)}
    refuse_to_overwrite(page_path, [source.name for source in sources])
    recordings, standard_input = [], Input("", True)
    lines: list[Optional[str]] = []
    for settings in machines:
        launch = Launch(unit, settings, for_stepping(options_for(settings)), entry, words)
        if launch.definition is None:
            raise UsageError(f"{unit.source.name} has no code, so there is nothing to view")
        launch.world.input = _Rereading(standard_input, lines)
        recordings.append(Recording(launch, DEFAULT_STEPS if steps < 0 else steps))
    save(page_of(unit, recordings), page_path)
