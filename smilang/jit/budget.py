"""How much the JIT may spend. A program's first traces are its hottest, and get all that makes code fast. The more
traces it has needed, the more its code is shared, and the hotter it must be to be compiled at all.
"""

from smilang.bytecode.code import MOST_SLOTS, Function
from smilang.rlib import jit

MOST_PENDING = 24  # frames that a trace inlines

# With decay, each trace would lower the counts of all other places, and those of a large loop would never be reached.
_DEFAULTS = "threshold=311,trace_eagerness=24,function_threshold=3,decay=0"
_FOR_WIDE_FRAMES = "trace_eagerness=100"
_TRACE_LIMIT = 16000  # A longer trace could run out of the numbers that RPython gives to values.
_TINY_LIMIT = 250

_FIRST_TRACES = 32
_FIRST_BRIDGES = 12  # that the copies of one place may need, in those
_SMALL_FUNCTION = 45  # instructions
_SMALL_ACTIVATIONS = 3  # of one of those, in the first traces
_LONG_LOOP = 8  # turns


class _Settings(object):
    def __init__(self):
        # type: () -> None
        self.is_off = False
        self.longest = _TRACE_LIMIT
        self.has_default_eagerness = True


_settings = _Settings()


def configure(parameters):
    # type: (str) -> None
    """`parameters` are those of `--jit`, which have been checked."""
    limit = _TRACE_LIMIT
    for setting in parameters.split(","):
        if setting.strip(" ").startswith("trace_limit="):
            limit = min(int(setting.split("=")[1]), _TRACE_LIMIT)
    _settings.is_off, _settings.longest = parameters == "off", limit * 5 // 8
    _settings.has_default_eagerness = not _settings.is_off and "trace_eagerness" not in parameters
    jit.set_parameters(_DEFAULTS)
    if limit < _TINY_LIMIT:  # Most traces will be given up, and to try again at every third pass would be ruinous.
        jit.set_parameters("function_threshold=311")
    if parameters != "" and parameters != "default":
        for setting in parameters.split(","):
            jit.set_parameters(_with_needed_stages(setting.strip(" ")))
    jit.set_parameters("trace_limit=%d" % limit)


def _with_needed_stages(setting):
    # type: (str) -> str
    """The optimizer's `heap` and `unroll` stages count on the work of these two, and can crash without it."""
    lists_stages = setting.startswith("enable_opts=") and setting != "enable_opts=all"
    return setting + ":rewrite:earlyforce" if lists_stages else setting


def is_hot(passes):
    # type: (int) -> bool
    """If so, the place becomes an entry point, where the JIT starts to count up to its `threshold`."""
    return not _settings.is_off and passes > jit.traces.begun


@jit.dont_look_inside  # Only the interpreter calls it.
def note_hot_loop(function):
    # type: (Function) -> None
    """A frame that is too wide for the registers makes its bridges dear, so guards have to fail more often for one."""
    if function.slot_count > MOST_SLOTS and _settings.has_default_eagerness:
        _settings.has_default_eagerness = False
        jit.set_parameters(_FOR_WIDE_FRAMES)


def is_too_long(length):
    # type: (int) -> bool
    """The JIT gives up on a trace that passes its limit. Cut well before, it is compiled in pieces instead."""
    return length > _settings.longest


def _is_early():
    # type: () -> bool
    return jit.traces.begun <= _FIRST_TRACES


def allows_bridges(count):
    # type: (int) -> bool
    return count <= (_FIRST_BRIDGES if _is_early() else 1)


def allows_inlining(function, activations):
    # type: (Function, int) -> bool
    """The function would be active that many times in one trace."""
    if function.is_built_in:
        return activations < MOST_PENDING
    return activations <= (_SMALL_ACTIVATIONS if _is_early() and len(function.code) <= _SMALL_FUNCTION else 1)


def allows_peeling(turns, passes):
    # type: (float, int) -> bool
    """A loop's top had these passes, and `turns` came from its end. Peeled, it is faster but has twice the guards."""
    return _is_early() or passes >= _LONG_LOOP * (passes - turns)
