"""Random settings of smilang-c. None of them may change what a program prints."""

OPTIMIZATIONS = ["intbounds", "rewrite", "virtualize", "string", "pure", "earlyforce", "heap", "unroll"]

# For each parameter of --jit: the odds against setting it, and its range.
_PARAMETERS = {
    "threshold": (1, 1, 1000),
    "trace_eagerness": (1, 1, 200),
    "function_threshold": (3, 1, 1000),
    "trace_limit": (4, 200, 16384),
    "decay": (8, 0, 500),
    "loop_longevity": (8, 1, 100),
    "retrace_limit": (8, 0, 8),
    "max_retrace_guards": (8, 0, 50),
    "max_unroll_loops": (8, 0, 4),
    "disable_unrolling": (8, 0, 2000),
    "max_unroll_recursion": (8, 0, 12),
    "inlining": (20, 0, 1),
}


def random_machine(dice):
    """Options, after any variable of the environment. The nursery mostly has its own size, since only then it grows."""
    jit = [f"{name}={_spread(dice, *span)}" for name, (odds, *span) in _PARAMETERS.items() if dice.one_in(odds)]
    if dice.one_in(8):
        jit.append("enable_opts=" + ":".join(each for each in OPTIMIZATIONS if not dice.one_in(5)))
    choices = [
        (3, f"PYPY_GC_NURSERY={_spread(dice, 16, 8192)}KB"),
        (1, f"--jit {','.join(jit)}"),
        (3, "--closures vectors"),
        (3, f"--page-size {dice.pick(0, 32, 33, 64, 100, 1000)}"),
        (5, f"--pages {dice.pick(2, 3, 16)}"),
        (10, "--no-hot-split"),
        (10, "--plain"),
    ]
    return " ".join(words for odds, words in choices if dice.one_in(odds))


def _spread(dice, low, high):
    """As likely to be in one order of magnitude as in another."""
    return round((low + 1) * ((high + 1) / (low + 1)) ** (dice.below(1001) / 1000)) - 1
