"""What `view` records, without a browser: it is the engine's state, it is small, and two engines keep in step."""

import base64
import json
import re
import zlib
from itertools import groupby
from pathlib import Path

import pytest

from smilang.activations.contexts import Context
from smilang.rlib import interrupts
from smilang.running.launch import Launch
from smilang.running.settings import Settings
from smilang.syntax.encoding import read_source
from smilang.syntax.parser import parse
from smilang.tools.stepper import for_stepping
from smilang.tools.view import recording as recording_module
from smilang.tools.view.alignment import Alignment
from smilang.tools.view.boxes import NO_BOX
from smilang.tools.view.page import page_of
from smilang.tools.view.recording import Recording
from smilang.tools.view.sentences import CODE_MARK
from smilang.tools.view.watcher import Watcher
from tests.support.casefile import cases_in

EXAMPLES = Path(__file__).parents[2] / "examples" / "booklet"
CASES = [
    case
    for case in cases_in("contexts") + cases_in("language")
    if case.arguments == ("{}",) and case.error != "CompileError" and case.source.strip() and (case.out or case.error)
]
STACK_CASES = [case for case in CASES if re.match(r"contexts/|language/(closures|non-local)", case.name)]
MACHINES = {
    "context": {"engine": "context"},
    "stack": {"engine": "stack", "page_size": 32, "pages": 2},
    "jit": {"engine": "jit", "page_size": 32, "pages": 2, "closures": "vectors"},
}


def unit_of(source):
    raw = source if isinstance(source, bytes) else source.encode()
    return parse(read_source("test.smi", raw.decode("latin-1")))


def record(source, steps=20_000, **choices):
    settings = Settings()
    vars(settings).update(choices)
    unit = unit_of(source) if isinstance(source, (str, bytes)) else source
    return Recording(Launch(unit, settings, for_stepping(settings.compiler_options()), "", []), steps)


def sentences(recording):
    return [state.sentence.replace(CODE_MARK, "`") for state in recording.states]


def example(name):
    return (EXAMPLES / name).read_bytes()


class CheckedWatcher(Watcher):
    """After each step it reads everything again, and must find that no box had been left out of date."""

    def after_step(self, at, operands, happened):
        super().after_step(at, operands, happened)
        if self._stepper.finished:
            return
        reachable = self.reachable()
        before = {number: self.history.latest[number] for number in reachable}
        depth = len(self.stack)
        self._suspects += [each for each, number in self.numbering._objects.items() if number in reachable]
        self._suspects.sort(key=lambda each: isinstance(each, Context))
        self._look(thorough=True)
        assert {number: self.history.latest[number] for number in reachable} == before
        assert depth == len(self.stack) == self._stepper.depth

    def reachable(self):
        found, waiting = set(), [self.stack[-1].number]
        while waiting:
            number = waiting.pop()
            if number and number not in found:
                found.add(number)
                head, rows = self.history.latest[number]
                waiting += [head.sender, head.page, *(row.target for row in rows)]
        return found


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("case", STACK_CASES, ids=lambda case: case.name)
def test_every_box_is_what_a_fresh_reading_gives(case, machine, monkeypatch):
    monkeypatch.setattr(recording_module, "Watcher", CheckedWatcher)
    recording = record(case.source, 400, **MACHINES[machine])
    output = "".join(text for _, text, is_report in recording.output.pieces if not is_report)
    assert case.out.startswith(output) if recording.cut_off else output == case.out


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize(
    "write", ["home tempNamed: 't' put: 5", "home sender at: 1 put: 5", "home sender: home sender sender"]
)
def test_a_write_to_a_context_far_down_is_seen_at_once(write, machine, monkeypatch):
    monkeypatch.setattr(recording_module, "Watcher", CheckedWatcher)
    source = f"""
        down: n in: home [ n = 0 ifTrue: [ ^ {write} ]. ^ call down: n - 1 in: home ]
        start [ | t | [ t := t + 1 ] value. call down: 4 in: thisContext. ^ t printNl ]
        outer: n [ ^ call start ]
        call outer: 1"""
    recording = record(source, **MACHINES[machine])
    assert [text for _, text, _ in recording.output.pieces] == ["5\n" if "tempNamed" in write else "1\n"]


class SenderWatcher(CheckedWatcher):
    """Notes, at each step, the title of the box that is drawn as the sender of the suspended `skipped`."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.senders = []

    def after_step(self, at, operands, happened):
        super().after_step(at, operands, happened)
        boxes = self.history.latest
        for number in self.reachable() if self.stack else []:
            head = boxes[number].head
            if (head.title, head.state) == ("skipped", "suspended"):
                self.senders.append(head.sender and boxes[head.sender].head.title)


@pytest.mark.parametrize("machine", MACHINES)
def test_a_frame_off_the_stack_points_at_its_sender_while_that_runs_calls_and_loops(machine, monkeypatch):
    monkeypatch.setattr(recording_module, "Watcher", SenderWatcher)
    source = """
        skip [ | skipped | skipped := thisContext sender. thisContext sender: skipped sender. ^ skipped ]
        skipped [ ^ call skip ]
        count: n [ 1 to: n do: [ :i | call same: i ]. ^ n ]
        same: n [ ^ n ]
        running [ | kept | kept := call skipped. call same: 1. call count: 2. ^ kept ]
        | kept |
        kept := call running.
        call count: 1.
        ^ kept"""
    senders = record(source, **MACHINES[machine]).watcher.senders
    assert [title for title, _ in groupby(senders)] == ["running", NO_BOX]


@pytest.mark.parametrize("machines", ["context stack", "context stack:vectors", "stack stack:vectors"])
@pytest.mark.parametrize("case", [case for case in CASES if case.name.startswith("language/c")], ids=lambda c: c.name)
def test_two_machines_stay_at_the_same_point(case, machines):
    pair = [record(case.source, 300, **dict(zip(["engine", "closures"], each.split(":")))) for each in machines.split()]
    alignment = Alignment(pair)
    assert alignment.parted_at is None
    for before, after in zip(alignment.moments, alignment.moments[1:]):
        assert [new - old for old, new in zip(before, after)] in ([1, 1], [0, 1], [1, 0])
        one, other = (recording.states[step] for recording, step in zip(pair, after))
        assert one.depth == other.depth
        if before[0] < after[0] and before[1] < after[1]:
            ran = [recording.states[step].instruction.place for recording, step in zip(pair, before)]
            assert (ran[0].start, ran[0].end) == (ran[1].start, ran[1].end)
    ends = [step == len(recording.states) - 1 for recording, step in zip(pair, alignment.moments[-1])]
    assert any(ends) if any(recording.cut_off for recording in pair) else all(ends)


def test_engines_that_overflow_at_different_depths_part_ways():
    source = "down [ ^ call down ]\n[ call down ] on: StackOverflow do: [ 7 ]"
    pair = [record(source, engine=engine, page_size=32, max_stack=2048) for engine in ("context", "stack")]
    alignment = Alignment(pair)
    assert 0 < alignment.parted_at < len(alignment.moments)
    assert alignment.moments[-1] == tuple(len(recording.states) - 1 for recording in pair)


def test_the_sentences_of_a_plain_call():
    assert sentences(record(example("call.smi")))[5:15] == [
        "Pushed `6`, from `side`.",
        "Pushed the literal `7`.",
        "Called `area:by:` with `6` and `7`, and pushed the caller's function, pc and frame pointer"
        " on top of the arguments to start a new frame.",
        "Pushed `6`, from `width`.",
        "Pushed `7`, from `height`.",
        "Applied `*` to `6` and `7`, and pushed the answer, `42`.",
        "Stored `42` in `result`, and left it on the stack.",
        "Popped `42`.",
        "Pushed `42`, from `result`.",
        "Returned `42` from `area:by:` to `script`, and popped its frame.",
    ]


def test_the_sentences_tell_of_every_page_event():
    told = " ".join(sentences(record(example("pages.smi"), page_size=32, pages=2)))
    for event in ["overflowed onto a new page", "an underflow", "was serialized", "brought back", "1 frame moved"]:
        assert event in told


HEAVY = {
    "a call every step": "down [ ^ call down ]\ncall down",
    "a closure at each depth": "down: n [ | t | t := [ t := n ]. ^ call down: n + 1 ]\ncall down: 1",
    "a big array": "| a | a := Array new: 1000000 withAll: 7. 1 to: a size do: [ :i | a at: i put: i ]",
    "a flood of output": "| s | s := 'x'. 14 timesRepeat: [ s := s , s ]. [ s displayNl ] repeat",
}


@pytest.mark.parametrize("program", HEAVY)
def test_twenty_thousand_steps_of_two_engines_make_a_small_page(program):
    unit = unit_of(HEAVY[program])
    pair = [record(unit, engine=engine) for engine in ("context", "stack")]
    for recording in pair:
        assert (recording.cut_off, len(recording.states)) == ("steps", 20_001)
        assert recording.watcher.work < 40 * 20_000  # rows read: it does not grow with the depth, or with an array
    assert len(page_of(unit, pair).encode()) < 10_000_000


def test_a_run_whose_every_step_rewrites_a_deep_stack_is_cut_off(monkeypatch):
    monkeypatch.setattr(recording_module, "_ROWS_A_STEP", 20)
    source = """
        down: n [ n = 0 ifTrue: [ [ Continuation currentDo: [ :k | k ] ] repeat ]. ^ call down: n - 1 ]
        call down: 300"""
    assert record(source, 5000).cut_off == "work"


def test_a_wide_frame_shows_both_ends():
    names = " ".join(f"t{number}" for number in range(1, 1001))
    recording = record(f"| {names} | t1000 := 5", 2, engine="context")
    rows = recording.watcher.history.latest[recording.states[-1].top].rows
    assert [row[:2] for row in rows if row.role == "gap"] == [("⋮", "937 more slots")]
    assert [row[:2] for row in rows[-2:]] == [("temp 1000: t1000", "5"), ("spilled", "5")]


def test_ctrl_c_ends_the_recording_and_says_where(smilang, tmp_path):
    path = tmp_path / "page.html"
    interrupts.post_ctrl_c()
    outcome = smilang("view", "-e", "[ ] repeat", "-o", path)
    assert (outcome.status, path.exists()) == (130, False)
    assert re.match(r"-e:1:\d+: Interrupted: stopped by Ctrl-C, so no page was written\n", outcome.err)
    assert outcome.err.endswith("  in script (-e:1)\n")


def test_the_page_is_one_file_and_holds_the_run(smilang, tmp_path):
    path = tmp_path / "pagé 1.html"
    outcome = smilang("view", EXAMPLES / "call.smi", "--entry", "area:by:", 4, 5, "-o", path)
    assert (outcome.status, outcome.out, outcome.err) == (0, "", "")
    page = path.read_text(encoding="utf-8")
    assert not re.search(r"\b(src|href)=", page)
    run = json.loads(zlib.decompress(base64.b64decode(re.search(r'octet-stream">(.*?)<', page)[1])))
    assert run["machines"][0]["output"] == [[7, "20\n", False]]


@pytest.mark.parametrize(
    "source, output, says",
    [
        ("1", None, "-o PAGE.html"),
        ("1", "missing/page.html", "No such file or directory"),
        ("1", ".", "Is a directory"),
        ("1", "program.smi", "would overwrite the program"),
        ('"only a comment"', "page.html", "has no code"),
    ],
)
def test_wrong_usage_gets_one_line(smilang, tmp_path, source, output, says):
    program = tmp_path / "program.smi"
    program.write_text(source)
    outcome = smilang("view", program, *([] if output is None else ["-o", tmp_path / output]))
    assert outcome.status == 2 and says in outcome.err and outcome.err.count("\n") == 1
    assert program.read_text() == source


@pytest.mark.parametrize("engines, says", [("context", "no closure schemes"), ("stack,jit", "not both")])
def test_two_schemes_need_one_engine_that_has_them(smilang, tmp_path, engines, says):
    outcome = smilang("view", "-e", "1", "--engine", engines, "--closures=copying,vectors", "-o", tmp_path / "a.html")
    assert outcome.status == 2 and says in outcome.err


OBJECTS = """
    Object subclass: Node [ | next | Node class [ | made | ]
        Node class >> new [ made := 1. ^ super new ]
        + other [ next := other ]
        doesNotUnderstand: message [ ^ 0 ] ]
    All := OrderedCollection new.
    table := Dictionary new.
    1 to: 5 do: [ :i | table at: (All add: Node new + i) put: i ].
    table removeKey: All removeFirst.
    All first fly.
    Warning signal: 'w'.
    ^ All first"""


@pytest.mark.parametrize("machine", MACHINES)
def test_the_boxes_of_objects_are_kept_up_to_date(machine, monkeypatch):
    monkeypatch.setattr(recording_module, "Watcher", CheckedWatcher)
    recording = record(OBJECTS, **MACHINES[machine])
    boxes = {box.head.title: box.rows for box in recording.watcher.history.latest.values()}
    assert [(row.label, row.text) for row in boxes["globals"]] == [("All", "an OrderedCollection")]
    assert [row.text for row in boxes["an OrderedCollection"]] == ["a Node"] * 4
    assert [row.text for row in boxes["a Dictionary"] if row.label == "->"] == ["2", "3", "4", "5"]
    assert [(row.label, row.text) for row in boxes["Node"]] == [("made", "1")]
    assert (recording.output.failure, recording.output.pieces[-1][1]) == (None, "a Node\n")


def test_the_sentences_of_sends():
    assert {
        "Sent `new` to `Node`; the lookup, from above `Node class`, found the built-in `Class>>new`,"
        " which got a new frame.",
        "Found that a Node is nothing that the primitive serves, so `+` is sent to it.",
        "Sent `+` to a Node with `1`; the lookup found `Node>>+`, which got a new frame.",
        "Sent `+` to a Node with `2`; the inline cache had `Node>>+`, which got a new frame.",
        "Stored `1` in `next` of a Node, and left it on the stack.",
        "Sent `fly` to a Node; the lookup found no method, so `Node>>doesNotUnderstand:` got a Message in a new frame.",
        "Nothing handles `Warning` (w), so it was reported, and the program goes on.",
        "The program ended with a Node, which is sent `printString` to be printed.",
    } - set(sentences(record(OBJECTS))) == set()
    assert sentences(record("Smalltalk exit: 3"))[-1] == "The program ended itself, with the exit code 3."
