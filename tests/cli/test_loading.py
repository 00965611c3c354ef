"""When a folder that `--load` names earns a warning."""


def test_the_warning_follows_the_error_that_it_explains(smilang, tmp_path):
    outcome = smilang("-e", "Lamp new", "--load", str(tmp_path))
    lines = outcome.err.splitlines()
    assert outcome.status == 3 and "CompileError" in lines[0]
    assert lines[-1] == f"{tmp_path}: warning: this folder has no .smi or .som file to load"


def test_a_folder_whose_files_were_read_already_is_not_empty(smilang, tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "main.smi").write_text("1 printNl")
    outcome = smilang(str(tmp_path / "main.smi"), "--load", str(tmp_path), "--load", str(tmp_path))
    assert (outcome.out, outcome.err) == ("1\n", "")
