"""What `trace` and `debug` say of sends and their caches."""

import json

import pytest

from tests.tools.driving import Driven, on_each_engine

SHAPES = """Object subclass: Shape [ area [ ^ 1 ] doesNotUnderstand: message [ ^ 0 ] ]
Shape subclass: Square [ ]
Shape subclass: Circle [ area [ ^ super area ] ]
{ Square new. Square new. Circle new } do: [ :each | each area ].
Square new area.
Square new fly.
^ 7"""
TOLD = {
    "inline": [
        "(Square): inline cache miss, global cache miss, looked in Square > Shape;"
        " the site holds Square -> Shape>>area",
        "(Square): inline cache hit; the site holds Square -> Shape>>area",
        "(Circle): inline cache miss, global cache miss, looked in Circle;"
        " the site holds Square -> Shape>>area, Circle -> Circle>>area",
        "to super (Circle): inline cache miss, global cache miss, looked in Shape;"
        " the site holds Circle -> Shape>>area",
        "(Square): inline cache miss, global cache hit; the site holds Square -> Shape>>area",
    ],
    "global": [
        "(Square): global cache miss, looked in Square > Shape",
        "(Square): global cache hit",
        "(Circle): global cache miss, looked in Circle",
        "to super (Circle): global cache miss, looked in Shape",
        "(Square): global cache hit",
    ],
    "none": [
        "(Square): looked in Square > Shape",
        "(Square): looked in Square > Shape",
        "(Circle): looked in Circle",
        "to super (Circle): looked in Shape",
        "(Square): looked in Square > Shape",
    ],
}
ROWS = {"inline": "4:59 area 1 2 2 Square, Circle", "global": "4:59 area 1 2 2 -", "none": "4:59 area 0 0 3 -"}


def lines_of(outcome):
    return [" ".join(line.split()) for line in outcome.out.splitlines()]


class TestSends(Driven):
    @on_each_engine
    @pytest.mark.parametrize("lookup", TOLD)
    def test_trace_tells_each_send_and_ends_with_a_table(self, command, engine, lookup):
        lines = lines_of(command.run("trace", command.save(SHAPES), "--engine", engine, "--lookup", lookup))
        assert [line.split(" ", 3)[3] for line in lines if line.startswith("-- send area")] == TOLD[lookup]
        assert "site selector hits misses lookups cache" in lines and ROWS[lookup] in lines and lines[-1] == "7"

    def test_json_adds_up_to_the_counters(self, command):
        outcome = command.run("trace", command.save(SHAPES), "--json", "--stats")
        sends = [each for each in map(json.loads, outcome.out.splitlines()) if each["event"] == "send"]
        misses, walks = sum(not each["hit"] for each in sends), sum(each["found_by"] == "walk" for each in sends)
        assert f"sends: {len(sends)}\ncache-misses: {misses}\nlookups: {walks}\n" in outcome.err
        assert [sends[-1][key] for key in ("selector", "class", "walk", "cache")] == [
            "fly",
            "Square",
            ["Square", "Shape", "Object"],
            [{"class": "Square", "function": None}],
        ]

    @pytest.mark.parametrize("fifth, cells", [("1", "2 4 4 {}"), ("#a", "0 6 5 {} (megamorphic)")])
    def test_a_site_holds_four_classes(self, command, fifth, cells):
        source = f"Object extend [ one [ ^ 1 ] ]\n#(1 'a' 1.5 #() {fifth} {fifth}) do: [ :each |\neach one ]"
        lines = lines_of(command.run("trace", command.save(source)))
        assert "3:6 one " + cells.format("Integer, String, Float, Array") in lines

    def test_the_debugger_says_the_same(self, command):
        lines = lines_of(command.run("debug", command.save(SHAPES), given="sends\nbreak 5\nc\nsends\nstepi 20\nq\n"))
        assert "Your code has sent nothing yet." in lines and ROWS["inline"] in lines
        assert [line.split(" ", 3)[3] for line in lines if line.startswith("-- send area")] == TOLD["inline"][3:]
