"""Looking into folders. The cases of `--load` try the same functions in the binaries."""

import pytest

from smilang.rlib import files, folders


@pytest.fixture
def folder(tmp_path):
    """Its path as the VM holds one: a character for each byte."""
    made = tmp_path / "é"
    (made / "b").mkdir(parents=True)
    for name in ["é", "a", "Z"]:
        (made / name).touch()
    (made / "link").symlink_to("b")
    (made / "loop").symlink_to("loop")
    return bytes(made).decode("latin-1")


def test_entries_are_sorted_by_their_bytes(folder):
    assert folders.entries(folder) == ["Z", "a", "b", "link", "loop", "\xc3\xa9"]
    assert folders.entries(f"{folder}/b") == []


def test_a_link_is_what_it_leads_to(folder):
    assert [name for name in ["link", "a", "loop", "missing"] if folders.is_folder(f"{folder}/{name}")] == ["link"]
    assert folders.identity(f"{folder}/link/../a") == folders.identity(f"{folder}/a") != folders.identity(f"{folder}/Z")


@pytest.mark.parametrize(
    "function, rest, reason",
    [
        (folders.entries, "/a", "Not a directory"),
        (folders.entries, "\0", "No such file or directory"),
        (folders.is_folder, "/" + "x" * 300, "File name too long"),
        (folders.identity, "/missing", "No such file or directory"),
    ],
)
def test_a_refusal_has_its_reason(folder, function, rest, reason):
    with pytest.raises(files.SystemFailure) as refusal:
        function(folder + rest)
    assert refusal.value.reason == reason
