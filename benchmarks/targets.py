"""Probes for the targets that the suite does not cover: start-up, depth, pages, generators, collections, cliffs."""

from __future__ import annotations

import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from benchmarks import generated
from benchmarks.generated import Generated
from benchmarks.manifest import BUILD, CALLS, HERE, SUITE
from benchmarks.measure import Effort, Job, check, measure
from benchmarks.results import FAILED, MEGABYTE, OK, Comparison, Series, Verdict
from benchmarks.runners import Runner, untranslated
from benchmarks.verdicts import stack_against_context

# With pages this small, as many depths as a page has slots put the hot call at every place in a page.
PAGE_SLOTS = 64


class ProbeError(Exception):
    """A run that a probe needed did not give its result."""


@dataclass
class Bench:
    """The runners that probes use, and all that they have measured."""

    runners: dict[str, Runner]
    effort: Effort
    measured: list[Series] = field(default_factory=list)

    @property
    def jit(self) -> Runner:
        return self.runners["smilang-c"]

    def measure(self, name: str, jobs: Sequence[Job], runs: int | None = None) -> list[Series]:
        measured = measure(name, jobs, replace(self.effort, runs=runs or self.effort.runs))
        self.measured += measured
        for each in measured:
            if each.state != OK:
                raise ProbeError(f"{each.case} on {each.runner}: {each.state} ({each.detail})")
        return measured

    def counter(self, job: Job, name: str) -> int:
        outcome = replace(job, arguments=[*job.arguments, "--stats"]).run(self.effort.limit)
        state, detail = check(job, outcome, {})
        count = re.search(rf"^{name}: (\d+)$", outcome.errors, re.MULTILINE)
        if state != OK or count is None:
            self.measured.append(Series(job.case, job.runner.label, state=FAILED, detail=detail))
            raise ProbeError(f"{job.case} on {job.runner.label}: {detail or 'no counter ' + name}")
        return int(count[1])


def start_up(bench: Bench) -> Iterator[Verdict]:
    (run,) = bench.measure("start-up", [Job("-e 1", bench.jit, None, ["-e", 1], "1")], runs=25)
    yield Verdict("smilang-c -e 1 takes under 5 ms", f"{run.median * 1000:.1f} ms", run.median < 0.005)


def untranslated_start_up(bench: Bench) -> Iterator[Verdict]:
    (run,) = bench.measure("untranslated-start-up", [Job("-e 1", untranslated(), None, ["-e", 1], "1")], runs=9)
    yield Verdict("python -m smilang -e 1 takes under half a second", f"{run.median * 1000:.0f} ms", run.median < 0.5)


def boundary(bench: Bench) -> Iterator[Verdict]:
    jobs = [_hot_call(bench.jit, depth, 2_000_000) for depth in range(PAGE_SLOTS)]
    # The fastest run at each depth, since the worst of so many medians would mostly measure noise.
    times = [min(each.seconds) for each in bench.measure("boundary", jobs)]
    ratio = max(times) / statistics.median(times)
    figure = f"{ratio:.2f} (the worst of {len(times)} depths against the median one)"
    yield Verdict("On jit, a hot call on a page boundary takes at most twice its time elsewhere", figure, ratio <= 2)


def hot_split(bench: Bench) -> Iterator[Verdict]:
    def overflows(runner: Runner, depth: int) -> int:
        return bench.counter(_hot_call(runner, depth, 10_000), "page-overflows")

    stack = bench.runners["stack"]
    without = {depth: overflows(stack.with_options("stack", "--no-hot-split"), depth) for depth in range(PAGE_SLOTS)}
    depth = max(without, key=without.__getitem__)
    remedied = overflows(stack, depth)
    yield Verdict(
        "On stack, the hot-split remedy makes at least 20 times fewer page overflows",
        f"{remedied} against {without[depth]}",
        without[depth] >= 20 * max(remedied, 1),
    )


def calls(bench: Bench) -> Iterator[Verdict]:
    jobs = [
        Job(program.name, bench.runners[engine], program.source(".smi"), [program.small.size], program.small.result)
        for program in SUITE
        if program.name in CALLS
        for engine in ("stack", "context")
    ]
    yield from stack_against_context(Comparison("calls", "calls", bench.measure("calls", jobs)))


def depth(bench: Bench) -> Iterator[Verdict]:
    deep = _probe(bench.jit, "depth", "depth:", [10_000_000], 10_000_000)
    endless = replace(_probe(bench.jit, "depth", "endless:", [0], 0), expected_error="StackOverflow")
    claims = [("10,000,000 calls deep takes", 1, 500), ("Endless recursion is reported in", 5, 2500)]
    for run, (claim, seconds, megabytes) in zip(bench.measure("depth", [deep, endless]), claims):
        yield _within(claim, run, seconds, megabytes)


def switch(bench: Bench) -> Iterator[Verdict]:
    values = 10_000_000
    jobs = [_probe(bench.jit, "switch", "depth:values:", [frames, values], values) for frames in (1, 10_000)]
    luajit = bench.runners["luajit"]
    if luajit.is_installed():
        jobs.append(Job(jobs[0].case, luajit, HERE / "probes" / "switch.lua", [values], str(values)))
    shallow, deep, *lua = (each.median / values * 1e9 for each in bench.measure("switch", jobs))
    target = "A generator switch costs the same 10,000 frames deep as 1 deep (within 1.5 times)"
    yield Verdict(target, f"{deep:.1f} ns against {shallow:.1f} ns a value", deep <= 1.5 * shallow)
    target = "A generator switch costs at most twice LuaJIT's coroutine switch"
    if lua:
        yield Verdict(target, f"{shallow:.1f} ns against {lua[0]:.1f} ns a value", shallow <= 2 * lua[0])
    else:
        yield Verdict(target, "luajit was not found", None)


def live_generators(bench: Bench) -> Iterator[Verdict]:
    count = 100_000
    jobs = [_probe(bench.jit, "live_generators", "main:", [each], 3 * each) for each in (1, count)]
    one, many = bench.measure("live-generators", jobs, runs=1)
    each = (many.peak_bytes - one.peak_bytes) / count
    yield Verdict("100,000 live generators take under 1 KB each", f"{each:.0f} bytes", each < 1000)


def unwinding(bench: Bench) -> Iterator[Verdict]:
    frames = 2_000_000
    for way, entry in [("^", "return:times:"), ("an error", "signal:times:"), ("ensure: blocks", "ensure:times:")]:
        jobs = [_probe(bench.jit, "unwind", entry, [each, frames // each], frames) for each in (100_000, 1_000_000)]
        shallow, deep = (each.median / frames * 1e9 for each in bench.measure(f"unwinding {entry}", jobs))
        yield Verdict(
            f"Unwinding with {way} is linear: a frame costs under 3 times as much at 1,000,000 as at 100,000",
            f"{deep:.0f} ns against {shallow:.0f} ns, calls included",
            deep < 3 * shallow,
        )


def continuations(bench: Bench) -> Iterator[Verdict]:
    def nested(label: str, levels: int, runs: int | None = None) -> Series:
        job = _probe(bench.runners[label], "continuations", "down:", [levels], levels)
        return bench.measure("continuations", [job], runs)[0]

    def early_miss(label: str) -> str:
        """Doubles the depth step by step, since at a quadratic cost 100,000 would take all of the machine's memory."""
        for halvings in range(7, 0, -1):
            levels = 100_000 >> halvings
            run = nested(label, levels, runs=1)
            if run.median > 1 or run.peak_bytes > 200 * MEGABYTE:
                return f"{run.median:.2f} s and {run.peak_bytes / MEGABYTE:.0f} MB for only {levels:,}"
        return ""

    for label, engine in [("smilang-c", "jit"), ("stack", "stack"), ("context", "context")]:
        if miss := early_miss(label):
            yield Verdict(f"On {engine}, 100,000 nested continuations are within reach", miss, False)
        elif engine == "context":
            small, large = nested(label, 10_000), nested(label, 100_000)
            yield _linear("On context, from 10,000 to 100,000 nested continuations", small, large)
        else:
            run = nested(label, 100_000)
            yield _within(f"On {engine}, 100,000 nested continuations take", run, 1, 200)


def collections(bench: Bench) -> Iterator[Verdict]:
    ways: list[tuple[str, str, list[int]]] = [
        ("a Dictionary", "dictionary:stride:", [1]),
        ("a Dictionary, with keys that are multiples of 2^20,", "dictionary:stride:", [2**20]),
        ("a Set", "set:stride:", [1]),
        ("a Set, if they are multiples of 2^20,", "set:stride:", [2**20]),
        ("the end of an OrderedCollection", "addLast:", []),
        ("the start of an OrderedCollection", "addFirst:", []),
        ("a WriteStream", "stream:", []),
    ]
    for way, entry, stride in ways:
        jobs = [_probe(bench.jit, "collections", entry, [count, *stride], count) for count in (100_000, 1_000_000)]
        target = f"Adding 1,000,000 elements to {way} takes at most 15 times as long as 100,000"
        yield _tenfold(target, *bench.measure(f"collections {entry}", jobs))
    for way, entry in [("an OrderedCollection", "drainOrdered:"), ("a Set", "drainSet:")]:
        jobs = [_probe(bench.jit, "collections", entry, [count], count) for count in (100_000, 1_000_000)]
        target = f"Removing 1,000,000 elements from {way}, oldest first, takes at most 15 times as long as 100,000"
        yield _tenfold(target, *bench.measure(f"collections {entry}", jobs))


def appending(bench: Bench) -> Iterator[Verdict]:
    for way, entry in [("", "append:"), (", with size, at: and = after each,", "appendAndRead:")]:
        jobs = [_probe(bench.jit, "append", entry, [count], 2 * count) for count in (20_000, 200_000)]
        target = f"200,000 turns of s := s , 'ab'{way} take at most 15 times as long as 20,000"
        yield _tenfold(target, *bench.measure(f"appending {entry}", jobs))


def many_classes(bench: Bench) -> Iterator[Verdict]:
    def job(runner: Runner, classes: int, sends: int) -> Job:
        return _generated(runner, f"classes-{classes}-{sends}", generated.many_classes(classes, sends // 60, 60))

    sends = [30_000_000, 30_000_000, 30_000_000, 3_000_000]
    jobs = list(map(job, [bench.jit, bench.jit, bench.jit, bench.runners["stack"]], [1, 5, 30, 30], sends))
    runs = bench.measure("many-classes", jobs)
    one, five, thirty, stack = (run.median / count * 1e9 for run, count in zip(runs, sends))
    target = "A send at a site that sees 30 classes"
    figure = f"{thirty:.1f} ns against {five:.1f} ns; {one:.1f} ns with one class"
    yield Verdict(f"{target} costs at most 3 times one at a site that sees 5", figure, thirty <= 3 * five)
    figure = f"{thirty:.1f} ns against {stack:.1f} ns"
    yield Verdict(f"{target} is no slower than in smilang-nojit", figure, thirty <= stack)


def guarded_loops(bench: Bench) -> Iterator[Verdict]:
    interpreted = bench.jit.with_options("--jit off", "--jit", "off")

    def nanoseconds(runner: Runner, entry: str, turns: int) -> float:
        (run,) = bench.measure(f"guarded {entry}", [_probe(runner, "guarded", entry, [turns], 3 * turns)])
        return run.median / turns * 1e9

    bare = nanoseconds(bench.jit, "bare:", 50_000_000)
    for selector, entry in [("ensure:", "ensured:"), ("on:do:", "handled:")]:
        on, off = nanoseconds(bench.jit, entry, 50_000_000), nanoseconds(interpreted, entry, 500_000)
        yield Verdict(
            f"A hot loop with {selector} stays compiled (at least 10 times faster than with --jit off)",
            f"{on:.1f} ns a turn; {bare:.1f} ns without {selector}, {off:.0f} ns with --jit off",
            off >= 10 * on,
        )


# What defeats a tracer, at a usual size, and how much work to ask for: the size times the turns of its loop.
CLIFFS: list[tuple[str, Callable[[int, int], Generated], int, int]] = [
    ("A loop with {} unpredictable branches", generated.many_branches, 300, 30_000_000),
    ("A loop with {} live temporaries", generated.many_temporaries, 500, 10_000_000),
    ("A loop of {} statements", generated.long_loop, 10_000, 30_000_000),
    ("A loop that calls {} functions", generated.many_functions, 300, 1_200_000),
    ("A call site that sees {} blocks", generated.many_blocks, 300, 9_000_000),
    ("A send site that sees {} classes", generated.many_classes, 300, 9_000_000),
    ("A perform:with: that sees {} selectors", generated.many_selectors, 300, 4_500_000),
    ("A literal array of {} numbers in a hot function", generated.long_literal, 3000, 6_000_000),
]


def cliffs(bench: Bench) -> Iterator[Verdict]:
    jobs = {"thisContext in cold code": _probe(bench.jit, "cold_context", "main:", [34], 5_702_887)}
    for cliff, make, usual, work in CLIFFS:
        for size in (usual // 3, usual, usual * 3):
            jobs[cliff.format(size)] = _generated(bench.jit, f"{make.__name__}-{size}", make(size, work // size))
    for cliff, job in jobs.items():
        jit, stack = bench.measure(f"cliffs {job.case}", [job, replace(job, runner=bench.runners["stack"])])
        more = (jit.peak_bytes - stack.peak_bytes) / MEGABYTE
        yield Verdict(
            f"{cliff} takes at most 1.5 times as long as in smilang-nojit (plus 0.1 s), and 150 MB more",
            f"{jit.median:.2f} s against {stack.median:.2f} s, {more:+.0f} MB",
            jit.median <= 1.5 * stack.median + 0.1 and more <= 150,
        )


def growth(bench: Bench) -> Iterator[Verdict]:
    for make in (generated.statements, generated.functions, generated.terms):
        jobs = [_generated(bench.jit, f"{make.__name__}-{count}", make(count)) for count in (10_000, 100_000)]
        yield _linear(f"From 10,000 to 100,000 {make.__name__}", *bench.measure(f"growth {make.__name__}", jobs))


def flat_memory(bench: Bench) -> Iterator[Verdict]:
    jobs = [_probe(bench.jit, "churn", "main:", [count], count) for count in (10_000_000, 100_000_000)]
    few, many = (each.peak_bytes / MEGABYTE for each in bench.measure("flat-memory", jobs, runs=1))
    target = "Memory stays flat (within a quarter) from 10,000,000 to 100,000,000 closures"
    yield Verdict(target, f"{few:.1f} MB, then {many:.1f} MB", many <= 1.25 * few)


PROBES: dict[str, Callable[[Bench], Iterator[Verdict]]] = {
    probe.__name__.replace("_", "-"): probe
    for probe in (
        *(start_up, untranslated_start_up, boundary, hot_split, calls, depth, switch, live_generators, unwinding),
        *(continuations, collections, appending, many_classes, guarded_loops, cliffs, growth, flat_memory),
    )
}


def run_probes(bench: Bench, names: Sequence[str]) -> Iterator[Verdict]:
    for name in names:
        try:
            yield from PROBES[name](bench)
        except ProbeError as error:
            yield Verdict(f"The probe {name} runs to its end", str(error), False)


def _within(claim: str, run: Series, seconds: int, megabytes: int) -> Verdict:
    return Verdict(
        f"{claim} under {seconds} s and {megabytes} MB",
        f"{run.median:.2f} s, {run.peak_bytes / MEGABYTE:.0f} MB",
        run.median < seconds and run.peak_bytes < megabytes * MEGABYTE,
    )


def _linear(growth: str, small: Series, large: Series) -> Verdict:
    time, memory = large.median / small.median, large.peak_bytes / small.peak_bytes
    return Verdict(
        f"{growth}, time and memory grow under 20 times (10 is linear)",
        f"time {time:.1f} times (to {large.median:.2f} s), memory {memory:.1f} times",
        max(time, memory) < 20,
    )


def _tenfold(target: str, small: Series, large: Series) -> Verdict:
    ratio = large.median / small.median
    return Verdict(target, f"{ratio:.1f} times (to {large.median:.3f} s)", ratio <= 15)


def _probe(runner: Runner, name: str, entry: str, arguments: Sequence[int], result: int) -> Job:
    case = " ".join([name, entry, *map(str, arguments)])
    return Job(case, runner, HERE / "probes" / f"{name}.smi", ["--entry", entry, *arguments], str(result))


def _hot_call(runner: Runner, frames: int, turns: int) -> Job:
    paged = runner.with_options(runner.label, "--page-size", str(PAGE_SLOTS))
    return _probe(paged, "boundary", "depth:calls:", [frames, turns], 10 * turns)


def _generated(runner: Runner, name: str, probe: Generated) -> Job:
    path = BUILD / "generated" / f"{name}.smi"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(probe.source, encoding="utf-8")
    return Job(name, runner, path, (), probe.result)
