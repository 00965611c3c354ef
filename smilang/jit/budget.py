"""The JIT's thresholds. The more traces a program has needed, the hotter its code must be to get another."""

from smilang.rlib import jit

_TRACE_LIMIT = 16000  # A longer trace could run out of the numbers that RPython gives to values.
_TINY_LIMIT = 250
_DEFAULTS = "threshold=311,trace_eagerness=40,function_threshold=3"


class _Budget(object):
    def __init__(self):
        # type: () -> None
        self.is_off = False
        self.longest = 0


_budget = _Budget()


def configure(parameters):
    # type: (str) -> None
    """`parameters` are those of `--jit`, which have been checked."""
    limit = _TRACE_LIMIT
    for setting in parameters.split(","):
        if setting.strip(" ").startswith("trace_limit="):
            limit = min(int(setting.split("=")[1]), _TRACE_LIMIT)
    _budget.is_off, _budget.longest = parameters == "off", limit * 5 // 8
    jit.set_parameters(_DEFAULTS)
    if limit < _TINY_LIMIT:  # Most traces will be given up, and to try again at every third pass would be ruinous.
        jit.set_parameters("function_threshold=311")
    if parameters != "" and parameters != "default":
        jit.set_parameters(parameters)
    jit.set_parameters("trace_limit=%d" % limit)


def is_too_long(length):
    # type: (int) -> bool
    """The JIT gives up on a trace that passes its limit. Cut well before, it is compiled in pieces instead."""
    return length > _budget.longest


def is_hot(passes):
    # type: (int) -> bool
    return not _budget.is_off and passes > jit.traces.begun


def review():
    # type: () -> None
    pass
