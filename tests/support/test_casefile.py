"""The reader of cases, and that its checks can fail."""

import pytest

from tests.support.casefile import Case, Outcome, parse
from tests.support.matrix import ENGINES, MACHINES, machines_for

TEXT = """The subject.

=== sum
^ 3 + 4
--- out
7

=== division
1 printNl.
1 // 0
--- run {} --entry 'a b'
--- out
1
--- error ZeroDivide 2:3
--- says 1 // 0
"""
SUM, DIVISION = parse(TEXT, "group")
REPORT = "case.smi:2:3: ZeroDivide: 1 // 0 divides by zero\n  in script\n"


def test_every_part_is_read():
    assert SUM == Case("group: sum", b"^ 3 + 4\n", out="7\n")
    assert DIVISION == Case(
        "group: division", b"1 printNl.\n1 // 0\n", "1\n", "ZeroDivide", "2:3", "1 // 0", ("{}", "--entry", "a b")
    )


@pytest.mark.parametrize("part", ["--- output\n", "--- error\n", "--- error Error\nstray\n", "--- says this\n"])
def test_a_part_that_would_check_nothing_is_refused(part):
    with pytest.raises(ValueError, match="group: name"):
        parse(f"=== name\n1\n{part}", "group")


def test_a_case_may_have_input_files_a_warning_and_an_exit_code(tmp_path):
    parts = "--- in\nline\n\n--- file lib/A.som\nA = ( )\n--- run {} --load={dir}/lib\n--- warns low\n--- exit 7\n"
    [case] = parse(f"=== name\n1\n{parts}", "group")
    assert case.given == b"line\n"
    assert case.command_line(tmp_path) == [f"{tmp_path}/case.smi", f"--load={tmp_path}/lib"]
    assert (tmp_path / "lib" / "A.som").read_text() == "A = ( )\n"
    case.check(Outcome(7, "", "running low\n"))
    for wrong in [Outcome(0, "", "running low\n"), Outcome(7, "", "")]:
        with pytest.raises(AssertionError):
            case.check(wrong)


def test_the_right_outcomes_pass():
    SUM.check(Outcome(0, "7\n", ""))
    DIVISION.check(Outcome(1, "1\n", REPORT))


@pytest.mark.parametrize(
    "outcome",
    [
        Outcome(3, "1\n", REPORT),
        Outcome(1, "", REPORT),
        Outcome(1, "1\n", ""),
        Outcome(1, "1\n", REPORT.replace("2:3", "12:3")),
        Outcome(1, "1\n", REPORT.replace("ZeroDivide", "Error")),
        Outcome(1, "1\n", REPORT.replace("1 // 0", "it")),
        Outcome(1, "1\n", REPORT + "RPython traceback:\n"),
    ],
)
def test_a_wrong_outcome_fails(outcome):
    with pytest.raises(AssertionError):
        DIVISION.check(outcome)


def test_a_case_keeps_its_own_options():
    assert machines_for(SUM, MACHINES) == MACHINES
    assert machines_for(Case("", arguments=("--engine=ast",)), MACHINES) == [""]
    assert machines_for(Case("", arguments=("--pages", "3")), ["--engine jit", "--pages 2"]) == ["--engine jit"]
    assert machines_for(Case("", error="CompileError"), MACHINES) == ENGINES
