"""`trace`, as text and as JSON Lines."""

import json
import os
from collections import Counter
from pathlib import Path

import pytest

from tests.support.casefile import cases_in
from tests.tools.driving import TINY_PAGES, Driven, on_each_engine

SAMPLES = Path(__file__).parent / "samples"
DEEP = "down: n [ n = 0 ifTrue: [ ^ 0 ]. ^ 1 + (call down: n - 1) ]\n^ call down: 40"
CONTROL = ["call", "return", "non-local-return", "unwind", "switch", "error", "unhandled"]


def records_of(outcome):
    return [json.loads(line) for line in outcome.out.splitlines()]


def control_flow(records):
    return [f"{each['event']} {each.get('function', each.get('kind'))}" for each in records if each["event"] in CONTROL]


def counters_of(outcome):
    return {name: int(count) for name, count in (line.split(": ") for line in outcome.err.splitlines())}


class TestTrace(Driven):
    @on_each_engine
    def test_text(self, command, engine):
        outcome = command.run("trace", command.save("twice: n [ ^ n + n ]\n^ call twice: 4"), "--engine", engine)
        assert [" ".join(line.split()) for line in outcome.out.splitlines()] == [
            "step depth line function instruction frame",
            "1 1 2 script <1> push 4 [|]",
            "2 1 2 script <2> call twice: [| 4]",
            "-- call twice:",
            "3 2 1 twice: <1> pushTemp: 1 [n=4 |]",
            "4 2 1 twice: <2> pushTemp: 1 [n=4 | 4]",
            "5 2 1 twice: <3> primitive: + [n=4 | 4 4]",
            "6 2 1 twice: <4> returnTop [n=4 | 8]",
            "-- return 8 from twice:",
            "7 1 2 script <3> returnTop [| 8]",
            "-- return 8 from script",
            "8",
        ]
        assert (outcome.status, outcome.err) == (0, "")

    def test_text_marks_built_ins_and_quotes_output(self, command):
        out = command.run("trace", "-e", "'é' displayNl").out
        assert "-  (Object>>displayNl)" in out
        assert '-- output "é\\n"' in out

    def test_text_names_the_paging_events(self, command):
        out = command.run("trace", command.save(DEEP), "--engine", "stack", *TINY_PAGES).out
        for event in ["page overflow", "page underflow", "serialize 1 page", "materialize 1 page"]:
            assert f"-- {event}\n" in out

    def test_json_records(self, command):
        records = records_of(command.run("trace", "--json", "--engine", "stack", "-e", "| a | a := 3"))
        assert (records[0]["event"], records[0]["version"], records[0]["engine"]) == ("start", 1, "stack")
        assert records[3] == {
            "event": "step",
            "step": 3,
            "depth": 1,
            "function": "script",
            "built_in": False,
            "line": 1,
            "column": 12,
            "pc": 3,
            "instruction": "returnTop",
            "slots": [{"name": "a", "value": "3"}],
            "stack": ["3"],
            "file": "-e",
            "receiver": None,
        }
        assert records[4:] == [
            {"event": "return", "step": 3, "function": "script", "value": "3"},
            {"event": "output", "step": 3, "text": "3\n"},
            {"event": "end", "steps": 3, "cut_off": False, "status": 0},
        ]

    def test_json_holds_any_text(self, command):
        text = 'a"\\\t\x01\x7f é \u2028 😀\n</script>'
        name = command.save(f"'{text}' displayNl", os.fsdecode(b"caf\xe9.smi"))
        records = records_of(command.run("trace", "--json", name))
        assert records[0]["file"] == "caf\ufffd.smi"
        assert [each["text"] for each in records if each["event"] == "output"] == [text + "\n"]

    @pytest.mark.parametrize("engine", ["stack", "jit"])
    def test_the_events_add_up_to_the_counters(self, command, engine):
        outcome = command.run("trace", command.save(DEEP), "--json", "--stats", "--engine", engine, *TINY_PAGES)
        totals, counters = Counter(), counters_of(outcome)
        for record in records_of(outcome):
            totals[record["event"]] += record.get("count", 1)
        assert totals["call"] == counters["calls"] == totals["return"] - 1 == 41
        assert totals["page-overflow"] == counters["page-overflows"] == totals["page-underflow"] > 2
        assert totals["serialize"] == counters["pages-serialized"] == totals["materialize"] > 0

    def test_frames_move_at_a_hot_boundary(self, command):
        source = command.save(DEEP.replace("^ call down: 40", "3 timesRepeat: [ call down: 5 ]"))
        events = ["trace", source, "--engine", "stack", *TINY_PAGES]
        assert "-- frames moved: 1\n" in command.run(*events).out
        assert "frames moved" not in command.run(*events, "--no-hot-split").out

    @on_each_engine
    def test_non_local_return(self, command, engine):
        source = command.save("find [ #(7) do: [ :x | ^ x ]. ^ 0 ]\ncall find")
        assert control_flow(records_of(command.run("trace", source, "--json", "--engine", engine)))[3:] == [
            "non-local-return find",
            "unwind [] in find",
            "unwind Sequence>>do:",
            "return find",
            "return script",
        ]

    @on_each_engine
    def test_a_generator_switches_stacks(self, command, engine):
        source = command.save("(Generator on: [ :g | g yield: 1 ]) next")
        records = records_of(command.run("trace", source, "--json", "--engine", engine))
        assert "switch Generator>>atEnd" in control_flow(records)
        assert [each["depth"] for each in records if each["event"] == "step"][-1] == 1

    def test_an_unhandled_error(self, command):
        outcome = command.run("trace", "--json", "-e", "1 // 0")
        records = records_of(outcome)
        assert {"error ZeroDivide", "unhandled ZeroDivide", "unwind script"} <= set(control_flow(records))
        assert outcome.status == records[-1]["status"] == 1
        assert outcome.err.startswith("-e:1:3: ZeroDivide")

    @pytest.mark.parametrize("steps", [0, 5])
    def test_steps_stops_early(self, command, steps):
        outcome = command.run("trace", "--json", "--steps", steps, "-e", "[ true ] whileTrue")
        assert len(records_of(outcome)) == steps + 2
        assert records_of(outcome)[-1] == {"event": "end", "steps": steps, "cut_off": True, "status": 0}

    def test_a_file_with_no_code(self, command):
        assert [each["event"] for each in records_of(command.run("trace", "--json", "-"))] == ["start", "end"]


@on_each_engine
@pytest.mark.parametrize("case", cases_in("contexts"), ids=lambda case: case.name)
def test_being_watched_changes_no_result(case, engine, smilang, tmp_path):
    arguments = [*case.command_line(tmp_path), "--engine", engine, *TINY_PAGES]
    outcome = smilang("trace", "--json", "--steps", 3000, *arguments)
    records = records_of(outcome)
    outcome.out = "".join(each["text"] for each in records if each["event"] == "output")
    if records[-1]["cut_off"]:
        assert case.out.startswith(outcome.out)
    else:
        case.check(outcome)


def test_json_version_1_still_has_all_that_it_had(smilang, monkeypatch):
    """The sample was written by the first release. A record may have gained fields since."""
    monkeypatch.chdir(SAMPLES)
    before = [json.loads(line) for line in (SAMPLES / "trace-1.jsonl").read_text().splitlines()]
    now = records_of(smilang("trace", "--json", "trace-1.smi", "--engine", "stack", *TINY_PAGES))
    assert len(now) == len(before)
    assert [{key: new.get(key, "missing") for key in old} for old, new in zip(before, now)] == before
