"""`examples`. tests/scripts/test_install.py has it where SmiLang is installed."""

from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples"


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_it_writes_every_example_and_overwrites_nothing(smilang, tmp_path):
    folder, wanted = tmp_path / "é" / "new", files_in(EXAMPLES)
    assert smilang("examples", folder).out == f"Wrote {len(wanted)} examples in {folder}.\n"
    assert files_in(folder) == wanted
    (folder / "fib.smi").write_text("mine")
    (folder / "deep.smi").unlink()
    assert f"Wrote 1 example in {folder}, and kept {len(wanted) - 1} that" in smilang("examples", folder).out
    assert files_in(folder) == {**wanted, Path("fib.smi"): b"mine"}


def test_wrong_usage_is_refused_in_a_line(smilang, tmp_path):
    (tmp_path / "file").touch()
    refusals = {"in the way": [tmp_path / "file"], "needs a DIR": [], "one DIR": [tmp_path / "a", "b"]}
    for cause, words in refusals.items():
        outcome = smilang("examples", *words)
        assert outcome.status == 2 and cause in outcome.err and outcome.err.count("\n") == 1
