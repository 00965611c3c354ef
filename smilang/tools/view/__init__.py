"""`view`: a run as one page to step through. Python 3 only.

    recording   steps an engine, and after each step asks
      watcher     which boxes of the drawing have changed; it reads them with `activations` and `heap`
      sentences   what the step did
    alignment   pairs the steps of two engines
    steps       takes the place of all those, for the boxes of some other interpreter
    page        packs the recordings with the files of assets/, which draw them and never run anything
"""

import copy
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


def write_page(
    unit: Unit,
    engines: list[str],
    settings: Settings,
    options_for: Callable[[Settings], Options],
    entry: str,
    words: list[str],
    steps: int,
    page_path: str,
) -> None:
    """Without `engines`, the one in `settings` runs. `steps` is -1 for the default. Text is UTF-8, as in the VM."""
    if page_path == "":
        raise UsageError("view needs a file to write: add -o PAGE.html")
    sources = {unit.source, *(each.source for each in unit.definitions), *(each.source for each in unit.classes)}
    refuse_to_overwrite(page_path, [source.name for source in sources])
    recordings, standard_input = [], Input("", True)
    lines: list[Optional[str]] = []
    for engine in engines or [settings.engine]:
        chosen = copy.copy(settings)
        chosen.engine = engine
        launch = Launch(unit, chosen, for_stepping(options_for(chosen)), entry, words)
        if launch.definition is None:
            raise UsageError(f"{unit.source.name} has no code, so there is nothing to view")
        launch.world.input = _Rereading(standard_input, lines)
        recordings.append(Recording(launch, DEFAULT_STEPS if steps < 0 else steps))
    save(page_of(unit, recordings), page_path)
