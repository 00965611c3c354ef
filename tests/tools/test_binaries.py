"""Finding the binary with the JIT."""

import pytest

from smilang.tools import binaries


@pytest.fixture
def places(tmp_path, monkeypatch):
    """A binary in each place where one is looked for, in the order of the search."""
    paths = [tmp_path / folder / "smilang-c" for folder in ["named", "checkout/smilang/bin", "checkout", "path"]]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(0o755)
    monkeypatch.setenv("SMILANG_C", str(paths[0]))
    monkeypatch.setattr(binaries, "IN_THE_PACKAGE", paths[1].parent)
    monkeypatch.setattr(binaries, "_PACKAGE", paths[1].parents[1])
    monkeypatch.setenv("PATH", str(paths[3].parent))
    return paths


def test_the_places_are_tried_in_order(places, monkeypatch):
    for path in places:
        assert binaries.find_smilang_c() == path
        monkeypatch.delenv("SMILANG_C", raising=False)
        path.unlink()
    with pytest.raises(binaries.NoBinary, match="make smilang-c"):
        binaries.find_smilang_c()


def test_a_wrong_name_is_not_passed_over(places):
    places[0].chmod(0o644)
    with pytest.raises(binaries.NoBinary, match="SMILANG_C=.*named"):
        binaries.find_smilang_c()
