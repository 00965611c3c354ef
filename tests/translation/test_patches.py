"""Our changes to RPython pass their checks in translation/checks/, and each check fails without its change."""

import os
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import toolchain
import translation

# The patches import RPython, so Python 3 can only read their source.
SOURCE = "".join(path.read_text() for path in sorted(Path(translation.__file__).parent.glob("jit*.py")))
PATCHES = [("patch", "watch_the_heap"), *re.findall(r"^@(patch|only_for_the_release)\ndef (\w+)", SOURCE, re.M)]


def test_all_of_them_fit(rpython):
    assert rpython.misfit() == ""


@pytest.mark.parametrize("kind, name", PATCHES, ids=[name for _, name in PATCHES])
def test_a_check_fails_without_its_patch(rpython, kind, name):
    if os.environ.get("PYPY_DIR") and kind == "only_for_the_release":
        pytest.skip(f"PyPy's source does not need {name}")
    misfit = rpython.misfit("--without", name)
    assert misfit.startswith(f"{name}: ")
    assert "KeyError" not in misfit, "the patch has no check"


@pytest.mark.parametrize(
    "module, before, after, named",
    [
        ("memory/gc/incminimark.py", "reached(self, extra=0)", "reached(self, extra=0, hard=0)", "threshold_reached"),
        ("jit/metainterp/optimizeopt/unroll.py", "def finalize_short_", "def finish_short_", "finalize_short_preamble"),
        ("jit/metainterp/compile.py", "token.original_jitcell_token = trace.", "trace.", "let_traces_jump"),
    ],
)
def test_a_toolchain_that_has_changed_is_refused(rpython, tmp_path, module, before, after, named):
    shutil.copytree(rpython.module_path[0] / "rpython", tmp_path / "rpython")
    path = tmp_path / "rpython" / module
    assert before in path.read_text()
    path.write_text(path.read_text().replace(before, after))
    path.with_suffix(".pyc").unlink(missing_ok=True)
    with pytest.raises(toolchain.Missing, match=f"don't fit .*{named}.*\n.*{toolchain.TESTED_PYPY}"):
        replace(rpython, module_path=[tmp_path, *rpython.module_path]).check_patches(jit=True)
