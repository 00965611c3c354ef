"""The project's speed targets that the suite's comparisons can answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from benchmarks.manifest import CALLS, QUICK
from benchmarks.plans import ENGINES, JIT, PEERS
from benchmarks.results import OK, Comparison, Verdict

JIT_PEERS = ("luajit", "node", "pypy3")
OUR_ENGINES = ("stack", "context", "window", "ast")


def judge(comparisons: Sequence[Comparison]) -> list[Verdict]:
    """A verdict on each target whose runners took part."""
    by_name = {comparison.name: comparison for comparison in comparisons}
    peers, jit, engines = (by_name.get(part.name, Comparison("", "", [])) for part in (PEERS, JIT, ENGINES))
    return [
        *_against_peers(peers),
        *_fib_against_luajit(peers if "luajit" in peers.runners else jit),
        *_gain_of_the_jit(jit, engines),
        *_against_cpython(engines),
        *stack_against_context(engines),
    ]


def stack_against_context(engines: Comparison) -> Iterator[Verdict]:
    if ratios := engines.ratios("context", "stack", CALLS):
        mean = geometric_mean(ratios.values())
        target = "stack is at least 1.3 times as fast as context on calls"
        yield _verdict(engines, "stack", target, _mean_text(mean, ratios), mean >= 1.3)


def _against_peers(peers: Comparison) -> Iterator[Verdict]:
    to_fastest: dict[str, float] = {}
    for peer in JIT_PEERS:
        if ratios := peers.ratios("smilang-c", peer):
            mean = geometric_mean(ratios.values())
            target = f"smilang-c takes at most 0.6 of the time of {peer}"
            yield _verdict(peers, "smilang-c", target, _mean_text(mean, ratios), mean <= 0.6)
            for case, ratio in ratios.items():
                to_fastest[case] = max(ratio, to_fastest.get(case, 0))
    yield from _each_at_most(peers, to_fastest, 1.5, "On no program does it take over 1.5 times the fastest of them")
    to_gcc = peers.ratios("smilang-c", "gcc")
    yield from _each_at_most(peers, to_gcc, 1.5, "On the recursive programs it takes at most 1.5 times gcc -O2")
    node = peers.finished("node")
    memory = {
        case: ours.peak_bytes / node[case].peak_bytes
        for case, ours in peers.finished("smilang-c").items()
        if case in node
    }
    yield from _each_at_most(peers, memory, 1, "Its peak memory is no more than node's")


def _fib_against_luajit(comparison: Comparison) -> Iterator[Verdict]:
    ratios = comparison.ratios("smilang-c", "luajit", ["fib"])
    yield from _each_at_most(comparison, ratios, 1, "fib 38 takes no longer than in LuaJIT")


def _gain_of_the_jit(jit: Comparison, engines: Comparison) -> Iterator[Verdict]:
    quick, every = jit.ratios("stack", "smilang-c", QUICK), jit.ratios("stack", "smilang-c")
    if quick:
        gain = geometric_mean(quick.values())
        target = "The JIT is at least 20 times faster than stack on calls, closures and non-local return"
        yield _verdict(jit, "smilang-c", target, _mean_text(gain, quick), gain >= 20)
    if len(every) > len(quick):
        # Only stack is run at full size. If another engine beats it at the small size, the gain shrinks by as much.
        engine, share = _fastest_engine(engines)
        gain = geometric_mean(every.values()) * share
        target = f"The JIT is at least 20 times faster than the fastest engine measured without it ({engine})"
        yield _verdict(jit, "smilang-c", target, _mean_text(gain, every), gain >= 20)


def _against_cpython(engines: Comparison) -> Iterator[Verdict]:
    engine, _ = _fastest_engine(engines)
    if ratios := engines.ratios(engine, "cpython"):
        mean = geometric_mean(ratios.values())
        target = f"The fastest engine without the JIT ({engine}) takes no longer than CPython"
        yield _verdict(engines, engine, target, _mean_text(mean, ratios), mean <= 1)


def _fastest_engine(engines: Comparison) -> tuple[str, float]:
    """Its label, and its time as a share of stack's."""
    shares = {"stack": 1.0}
    for engine in OUR_ENGINES:
        if ratios := engines.ratios(engine, "stack"):
            shares[engine] = geometric_mean(ratios.values())
    return min(shares.items(), key=lambda item: item[1])


def _each_at_most(comparison: Comparison, ratios: dict[str, float], bound: float, target: str) -> Iterator[Verdict]:
    if ratios:
        worst_first = sorted(ratios, key=lambda case: -ratios[case])
        shown = [case for rank, case in enumerate(worst_first) if rank < 3 or ratios[case] > bound]
        figure = ", ".join(f"{case} {ratios[case]:.2f}" for case in shown)
        yield _verdict(comparison, "smilang-c", target, figure, max(ratios.values()) <= bound)


def _verdict(comparison: Comparison, runner: str, target: str, figure: str, met: bool) -> Verdict:
    """A program that our runner did not finish is in no ratio, so it must count against the target here."""
    unfinished = [each.case for each in comparison.series if each.runner == runner and each.state != OK]
    if unfinished:
        return Verdict(target, f"{figure}; {runner} did not finish {', '.join(unfinished)}", False)
    return Verdict(target, figure, met)


def _mean_text(mean: float, ratios: dict[str, float]) -> str:
    return f"{mean:.2f} (geometric mean of {len(ratios)})"
