"""`smilang som`, on a small library of our own."""

import pytest

from tests.som.programs import CASES, command_line, write_library
from tests.support.matrix import ENGINES

MACHINES = [*ENGINES, "--engine stack --plain --closures vectors"]
MAIN = "Main = ( run: words = ( (Counter new add: 4) show ) )"
COUNTER = """Counter = (
    | base |
    add: n = (
        base := 7.
        ^ base // n )
)"""


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return write_library(tmp_path_factory.mktemp("library"))


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("case", [case for case in CASES if not case.error], ids=lambda case: case.name)
def test_rules(smilang, tmp_path, library, case, machine):
    case.check(smilang("som", *machine.split(), *command_line(case, tmp_path, library)))


@pytest.mark.parametrize("engine", ["stack", "ast"])
@pytest.mark.parametrize("case", [case for case in CASES if case.error], ids=lambda case: case.name)
def test_errors(smilang, tmp_path, library, case, engine):
    case.check(smilang("som", "--engine", engine, *command_line(case, tmp_path, library)))


@pytest.fixture
def counter(tmp_path, library):
    (tmp_path / "Main.som").write_text(MAIN)
    (tmp_path / "Counter.som").write_text(COUNTER)
    return ["som", "-cp", library, tmp_path / "Main.som"]


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("{dir}/Main.som", "there is no Object.som in {dir}/; name the folder Smalltalk of SOM's library with -cp"),
        ("-cp {dir}/none {dir}/Main.som", "cannot read the folder {dir}/none/ of the class path"),
        ("-cp {library} {dir}/Mian.som", "cannot find the class Mian: there is no Mian.som in {dir}/ or {library}/"),
        ("-cp {library} --load {dir} {dir}/Main.som", "finds the others with -cp"),
        ("", "som needs a FILE"),
    ],
)
def test_wrong_usage(smilang, tmp_path, library, counter, arguments, message):
    outcome = smilang("som", *arguments.format(dir=tmp_path, library=library).split())
    assert outcome.status == 2 and message.format(dir=tmp_path, library=library) in outcome.err


def test_a_class_can_be_named_without_its_file(smilang, tmp_path, library, counter):
    assert smilang("som", "-cp", f"{library}:{tmp_path}", "Main").out == "1.75\n"


def test_dis_lists_the_main_class_or_any_method(smilang, counter):
    start = "Main>>run:\n<1> pushTemp: 1\n<2> push #Counter\n<3> primitive: unknownGlobal:\n"
    assert start in smilang("dis", *counter).out
    assert "> primitive: //\n" in smilang("dis", "--entry", "Counter>>add:", *counter).out


def test_trace(smilang, counter):
    assert [line for line in smilang("trace", *counter).out.split("\n") if "Counter>>add:" in line and "1.75]" in line]


def test_view(smilang, tmp_path, counter):
    assert smilang("view", "-o", tmp_path / "page.html", *counter).status == 0
    assert (tmp_path / "page.html").stat().st_size > 0


def test_the_debugger_stops_in_a_class_that_is_not_loaded_yet_and_evaluates_by_soms_rules(smilang, counter):
    commands = b"break Counter.som:5\ncontinue\nprint base // 2 + n\nprint m\ncontinue\n"
    out = smilang("debug", *counter, given=commands).out
    assert "\n7.5\n" in out and "no variable `m`" in out and "\n1.75\n" in out


def test_explain(smilang, counter):
    outcome = smilang("explain", *counter)
    assert (outcome.status, outcome.out[:5]) == (0, "1.75\n")
