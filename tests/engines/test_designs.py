"""The machines give the same results, so these tests use the counters to show that they really differ."""

import gc

import pytest

from smilang.activations.counters import Counters
from smilang.activations.host import Host
from smilang.api import run
from smilang.running import machine
from smilang.running.machine import new_compiler
from smilang.running.settings import Settings
from smilang.syntax.parser import parse
from smilang.syntax.source import Source
from smilang.values.strings import String

PAGED = ["stack", "jit"]
DIVE = "dive: n [ n = 0 ifTrue: [ ^ 0 ]. ^ 1 + (call dive: n - 1) ]\n"


def counters(source, **options):
    result = run(source, **options)
    assert result.error is None, result.error.report
    return result.counters


def test_only_the_context_engine_makes_a_context_for_a_call():
    made = {engine: counters(DIVE + "call dive: 99", engine=engine) for engine in ["context", *PAGED]}
    assert [each["calls"] for each in made.values()] == [100, 100, 100]
    assert [each["contexts"] for each in made.values()] == [101, 0, 0]


@pytest.mark.parametrize("engine", PAGED)
def test_a_context_is_made_only_when_it_is_asked_for(engine):
    source = DIVE + "peek [ ^ thisContext sender ] call dive: 50. call peek == thisContext"
    assert counters(source, engine=engine)["contexts"] == 2


@pytest.mark.parametrize("engine", PAGED)
def test_copying_makes_no_vector_for_a_variable_that_is_only_read(engine):
    read, written = "| x | x := 3. [ x ] value", "| x | [ x := 3 ] value"
    assert counters(read, engine=engine, closures="copying")["temp-vectors"] == 0
    assert counters(read, engine=engine, closures="vectors")["temp-vectors"] == 1
    assert counters(written, engine=engine, closures="copying")["temp-vectors"] == 1


@pytest.mark.parametrize("engine", PAGED)
def test_only_a_block_that_returns_needs_a_wrapper(engine):
    assert counters("main [ ^ [ 1 ] value ]", engine=engine)["wrappers"] == 0
    assert counters("main [ ^ [ ^ 1 ] value ]", engine=engine)["wrappers"] == 1


@pytest.mark.parametrize("engine", PAGED)
def test_a_small_pool_serializes_pages_and_brings_them_back(engine):
    small = counters(DIVE + "call dive: 500", engine=engine, page_size=32, pages=2)
    assert small["page-overflows"] == small["page-underflows"] > 10
    assert small["pages-serialized"] == small["pages-materialized"] == small["page-overflows"] - 1
    assert counters(DIVE + "call dive: 500", engine=engine, page_size=32)["pages-serialized"] == 0


@pytest.mark.parametrize("engine", PAGED)
def test_the_unbroken_stack_has_no_pages(engine):
    assert counters(DIVE + "call dive: 5000", engine=engine, page_size=0)["page-overflows"] == 0


@pytest.mark.parametrize("engine", PAGED)
def test_a_full_pool_can_overflow_instead_again_and_again(engine):
    source = DIVE + "(1 to: 100) collect: [ :i | [ call dive: 500 ] on: StackOverflow do: [ 0 ] ]"
    result = run(source, engine=engine, page_size=32, pages=4, on_full="overflow")
    assert (result.value, result.counters["pages-serialized"]) == ([0] * 100, 0)


@pytest.mark.parametrize("page_size", [32, 64, 256])
def test_a_hot_call_leaves_the_edge_of_its_page(page_size):
    def overflows(depth, hot_split):
        source = f"""
            leaf: x [ ^ x + 1 ]
            at: n [ | sum |
                n > 0 ifTrue: [ ^ call at: n - 1 ].
                300 timesRepeat: [ sum := call leaf: sum ].
                ^ sum ]
            call at: {depth}"""
        return counters(source, page_size=page_size, hot_split=hot_split)["page-overflows"]

    on_the_edge = [depth for depth in range(page_size // 4) if overflows(depth, False) >= 300]
    assert on_the_edge
    for depth in on_the_edge:
        assert overflows(depth, False) >= 20 * overflows(depth, True)


class StringCounter(Host):
    """At each write, counts the strings that say `garbage`."""

    def __init__(self):
        self.counts = []

    def write(self, text):
        gc.collect()
        self.counts.append(sum(isinstance(each, String) and each.text() == "garbage" for each in gc.get_objects()))


@pytest.mark.parametrize("page_size", [0, 32])
@pytest.mark.parametrize("engine", ["context", *PAGED])
def test_popped_slots_and_pooled_pages_keep_no_garbage(engine, page_size):
    source = """
        hold: string depth: n [
            n = 0 ifTrue: [ Transcript cr. ^ 0 ].
            call hold: 'gar' , 'bage' depth: n - 1.
            1 to: 2 do: [ :i | string size ].
            ^ string size ]
        call hold: '' depth: 60.
        Transcript cr"""
    settings, host = Settings(), StringCounter()
    settings.engine, settings.page_size, settings.pages = engine, page_size, 3
    compiler = new_compiler(parse(Source("garbage.smi", source)), settings.compiler_options())
    function = compiler.compile(compiler.script)
    machine.run(machine.new_frames(settings, host, Counters(), compiler), function, [])
    assert host.counts[0] >= 59
    assert host.counts[1] == 0
