"""The project's speed targets that the suite's comparisons can answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from benchmarks import awfy
from benchmarks.manifest import CALLS, HELD_OUT, QUICK
from benchmarks.plans import APPLICATIONS_BY_SIZE, ENGINES, JIT, PEERS, REALISTIC_PEERS, START_UP_NAME, THRESHOLD
from benchmarks.results import OK, Comparison, Verdict
from benchmarks.runners import JIT_PEERS, THRESHOLDS
from benchmarks.tables import ratio_text

OUR_ENGINES = ("stack", "context", "jit-interpreted", "ast")
JIT_SHARE = 0.05  # of an interpreter's time, at most


def judge(comparisons: Sequence[Comparison]) -> list[Verdict]:
    """A verdict on each target whose runners took part."""

    def named(name: str) -> Comparison:
        return next((each for each in comparisons if each.name == name), Comparison("", "", []))

    one, ten, interpreted = (named(part.comparison) for part in (awfy.ONE, awfy.TEN, awfy.INTERPRETERS))
    realistic, peers, jit, engines = (named(part.name) for part in (REALISTIC_PEERS, PEERS, JIT, ENGINES))
    return [
        *_awfy_against_peers(one, ten),
        *_awfy_without_the_jit(one, ten, interpreted),
        *_threshold(named(awfy.THRESHOLD.comparison), "Are We Fast Yet"),
        *_som_against_twins(named(awfy.SOM.comparison)),
        *_applications(*(named(part.name) for part in APPLICATIONS_BY_SIZE.values())),
        *_realistic(realistic),
        *_kernels(peers),
        *_threshold(named(THRESHOLD.name), "The suite"),
        *_long_enough(named(START_UP_NAME), [realistic, peers]),
        *_fib_against_luajit(peers if "luajit" in peers.runners else jit),
        *_gain_of_the_jit(jit, engines),
        *_against_cpython(engines),
        *stack_against_context(engines),
    ]


def stack_against_context(engines: Comparison) -> Iterator[Verdict]:
    target = "On calls, stack takes at most 0.77 of the time of context"
    yield from _mean_at_most(engines, "stack", "context", 0.77, target, CALLS)


def _awfy_against_peers(one: Comparison, ten: Comparison) -> Iterator[Verdict]:
    for comparison, subject, bounds in [
        (ten, "Are We Fast Yet, ten iterations", {"node": 0.8, "luajit": 0.5, "pypy3": 0.5}),
        (one, "Are We Fast Yet, one iteration", dict.fromkeys(JIT_PEERS, 1.0)),
    ]:
        for peer, bound in bounds.items():
            target = f"{subject}: at most {bound} of the time of {peer}"
            yield from _mean_at_most(comparison, "smilang-c", peer, bound, target)
        if comparison is ten:
            target = f"{subject}: none over 2.5 times the fastest peer"
            yield from _each_at_most(ten, _to_fastest_peer(ten), 2.5, target)
        yield from _memory(comparison, subject)


def _awfy_without_the_jit(one: Comparison, ten: Comparison, interpreted: Comparison) -> Iterator[Verdict]:
    target = "Are We Fast Yet: smilang-nojit takes no longer than CPython"
    yield from _mean_at_most(interpreted if interpreted.series else one, "stack", "cpython", 1, target)
    target = f"Are We Fast Yet, ten iterations: at most {JIT_SHARE} of the time of smilang-nojit"
    if interpreted.ratios("smilang-c", "stack"):
        yield from _mean_at_most(interpreted, "smilang-c", "stack", JIT_SHARE, target)
        return
    # An interpreter does not warm up, so nine more iterations would each take as long as its first.
    compiled = ten.finished("smilang-c")
    ratios = {
        case: compiled[case].median / (series.median + 9 * min(series.median_iterations[0], series.median))
        for case, series in one.finished("stack").items()
        if case in compiled
    }
    if ratios:
        mean = geometric_mean(ratios.values())
        figure = f"{_mean_text(mean, ratios)}, with smilang-nojit's time scaled up from one iteration"
        yield _verdict(ten, "smilang-c", target, figure, mean <= JIT_SHARE)


def _som_against_twins(comparison: Comparison) -> Iterator[Verdict]:
    target = "Are We Fast Yet: the SOM programs take at most 1.3 of the time of their twins"
    yield from _mean_at_most(comparison, "som", "smilang-c", 1.3, target)


def _applications(small: Comparison, full: Comparison, long: Comparison) -> Iterator[Verdict]:
    target = "Applications, small sizes: none over 1.1 times smilang-nojit"
    yield from _each_at_most(small, small.ratios("smilang-c", "stack"), 1.1, target)
    for comparison, size, mean, worst in [(full, "full", 1.2, 2), (long, "long", 0.85, 1.5)]:
        subject = f"Applications, {size} sizes"
        for which, cases in [("", None), (", those held out", HELD_OUT)]:
            target = f"{subject}{which}: at most {mean} of the time of node"
            yield from _mean_at_most(comparison, "smilang-c", "node", mean, target, cases)
        ratios = comparison.ratios("smilang-c", "node")
        yield from _each_at_most(comparison, ratios, worst, f"{subject}: none over {worst} times node")
        yield from _memory(comparison, subject)


def _realistic(realistic: Comparison) -> Iterator[Verdict]:
    subject = "Realistic programs"
    yield from _mean_at_most(realistic, "smilang-c", "node", 1, f"{subject}: no longer than node")
    if ratios := _to_fastest_peer(realistic):
        mean = geometric_mean(ratios.values())
        target = f"{subject}: at most 0.85 of the time of each one's fastest peer"
        yield _verdict(realistic, "smilang-c", target, _mean_text(mean, ratios), mean <= 0.85)
    yield from _each_at_most(realistic, ratios, 1.5, f"{subject}: none over 1.5 times the fastest peer")
    yield from _memory(realistic, subject)


def _kernels(peers: Comparison) -> Iterator[Verdict]:
    for peer in JIT_PEERS:
        yield from _mean_at_most(peers, "smilang-c", peer, 0.6, f"Kernels: at most 0.6 of the time of {peer}")
    yield from _each_at_most(peers, _to_fastest_peer(peers), 1.5, "Kernels: none over 1.5 times the fastest peer")
    to_gcc = peers.ratios("smilang-c", "gcc", ["fib", "ackermann"])
    yield from _each_at_most(peers, to_gcc, 1.5, "fib and ackermann take at most 1.5 times gcc -O2")
    yield from _memory(peers, "Kernels")


def _threshold(comparison: Comparison, subject: str) -> Iterator[Verdict]:
    for runner, change in zip(THRESHOLDS, ("halving", "doubling")):
        changes = {case: ratio - 1 for case, ratio in comparison.ratios(runner, "smilang-c").items()}
        if changes:
            sizes = {case: abs(each) for case, each in changes.items()}
            figure = ", ".join(f"{case} {changes[case]:+.0%}" for case in _worst(sizes, 0.3))
            target = f"{subject}: {change} the JIT's threshold changes no time by more than 30%"
            yield _verdict(comparison, runner, target, figure, max(sizes.values()) <= 0.3)


def _long_enough(start_up: Comparison, comparisons: Sequence[Comparison]) -> Iterator[Verdict]:
    shares = {
        f"{case} on {idle.runner}": idle.median / series.median
        for idle in start_up.series
        if idle.state == OK
        for comparison in comparisons
        for case, series in comparison.finished(idle.runner).items()
    }
    yield from _each_at_most(start_up, shares, 0.1, "A peer's start-up is under a tenth of each of its runs")


def _memory(comparison: Comparison, subject: str) -> Iterator[Verdict]:
    node = comparison.finished("node")
    ratios = {
        case: ours.peak_bytes / node[case].peak_bytes
        for case, ours in comparison.finished("smilang-c").items()
        if case in node
    }
    yield from _each_at_most(comparison, ratios, 1, f"{subject}: peak memory is no more than node's")


def _to_fastest_peer(comparison: Comparison) -> dict[str, float]:
    to_fastest: dict[str, float] = {}
    for peer in JIT_PEERS:
        for case, ratio in comparison.ratios("smilang-c", peer).items():
            to_fastest[case] = max(ratio, to_fastest.get(case, 0))
    return to_fastest


def _fib_against_luajit(comparison: Comparison) -> Iterator[Verdict]:
    ratios = comparison.ratios("smilang-c", "luajit", ["fib"])
    yield from _each_at_most(comparison, ratios, 1, "fib takes no longer than in LuaJIT")


def _gain_of_the_jit(jit: Comparison, engines: Comparison) -> Iterator[Verdict]:
    target = f"On calls, closures and non-local return, the JIT takes at most {JIT_SHARE} of the time of stack"
    yield from _mean_at_most(jit, "smilang-c", "stack", JIT_SHARE, target, QUICK)
    ratios = jit.ratios("smilang-c", "stack")
    if set(ratios) - set(QUICK):
        # Only stack is run at full size. If another engine beats it at the small size, the gain shrinks by as much.
        engine, share = _fastest_engine(engines)
        mean = geometric_mean(ratios.values()) / share
        target = f"The JIT takes at most {JIT_SHARE} of the time of the fastest engine measured without it ({engine})"
        yield _verdict(jit, "smilang-c", target, _mean_text(mean, ratios), mean <= JIT_SHARE)


def _against_cpython(engines: Comparison) -> Iterator[Verdict]:
    engine, _ = _fastest_engine(engines)
    target = f"The fastest engine without the JIT ({engine}) takes no longer than CPython"
    yield from _mean_at_most(engines, engine, "cpython", 1, target)


def _fastest_engine(engines: Comparison) -> tuple[str, float]:
    """Its label, and its time as a share of stack's."""
    shares = {"stack": 1.0}
    for engine in OUR_ENGINES:
        if ratios := engines.ratios(engine, "stack"):
            shares[engine] = geometric_mean(ratios.values())
    return min(shares.items(), key=lambda item: item[1])


def _mean_at_most(
    comparison: Comparison, runner: str, other: str, bound: float, target: str, cases: Sequence[str] | None = None
) -> Iterator[Verdict]:
    if ratios := comparison.ratios(runner, other, cases):
        mean = geometric_mean(ratios.values())
        yield _verdict(comparison, runner, target, _mean_text(mean, ratios), mean <= bound)


def _each_at_most(comparison: Comparison, ratios: dict[str, float], bound: float, target: str) -> Iterator[Verdict]:
    if ratios:
        figure = ", ".join(f"{case} {ratios[case]:.2f}" for case in _worst(ratios, bound))
        yield _verdict(comparison, "smilang-c", target, figure, max(ratios.values()) <= bound)


def _worst(values: dict[str, float], bound: float) -> list[str]:
    """The three worst cases, and any other that is over the bound."""
    worst_first = sorted(values, key=lambda case: -values[case])
    return [case for rank, case in enumerate(worst_first) if rank < 3 or values[case] > bound]


def _verdict(comparison: Comparison, runner: str, target: str, figure: str, met: bool) -> Verdict:
    """A program that our runner did not finish is in no ratio, so it must count against the target here."""
    unfinished = [each.case for each in comparison.series if each.runner == runner and each.state != OK]
    if unfinished:
        return Verdict(target, f"{figure}; {runner} did not finish {', '.join(unfinished)}", False)
    return Verdict(target, figure, met)


def _mean_text(mean: float, ratios: dict[str, float]) -> str:
    return f"{ratio_text(mean)} (geometric mean of {len(ratios)})"
