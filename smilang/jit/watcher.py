"""Watches traces while they are being made, and steers the JIT away from four kinds of bad one.

The functions are `advice`, and their arguments are constants: so they run while a trace is made, and leave nothing
in it.
"""

from smilang.bytecode.code import Instruction
from smilang.engines.jit.shapes import notes_on
from smilang.rlib import jit

GO_ON, START_AGAIN, CUT_HERE = range(3)

_AT_THE_START = 3  # operations in a trace that has only just begun
_MOST_RESTARTS = 4
_MOST_COPIES = 5
_TINY_FUNCTION = 10  # instructions. An entry point in one would cost its inlined callers more than it could save


class _Watcher(object):
    def __init__(self):
        # type: () -> None
        self.longest = 0
        self.length = 0
        self.has_merged = False
        self.loop_top = None  # type: Instruction | None  # where the trace began, until it meets another entry point
        self.loop_end = 0


_watcher = _Watcher()


def set_trace_limit(limit):
    # type: (int) -> None
    """The JIT gives up on a trace that passes its limit. Cut well before, it is compiled in pieces instead."""
    _watcher.longest = limit * 5 // 8


@jit.advice
def watch_entry(instruction, length):
    # type: (Instruction, int) -> int
    _watcher.loop_top = None
    notes_on(instruction).is_in_a_trace = True
    if length <= _AT_THE_START and notes_on(instruction).restarts < _MOST_RESTARTS:
        for other in instruction.function.code:
            if other.goes_back() and other.target is instruction:
                _watcher.loop_top, _watcher.loop_end = instruction, other.pc
    return GO_ON


@jit.advice
def watch_step(instruction, caller, fetched, length):
    # type: (Instruction, Instruction | None, int, int) -> int
    """`instruction` is the next to run, and `caller` the site of the newest pending frame, if there is one."""
    if length < _watcher.length:
        _watcher.has_merged = False
    _watcher.length = length
    if _has_left_its_loop(instruction, caller, fetched):
        return _start_again()
    if instruction.joins and (caller is None or len(instruction.function.code) > _TINY_FUNCTION):
        _count_copy(instruction, instruction if caller is None else caller)
    return CUT_HERE if length > _watcher.longest else GO_ON


@jit.advice
def watch_rarity():
    # type: () -> int
    """The trace has taken a rare branch. Only a loop's first trace is optimized as a loop, so it should take none."""
    return GO_ON if _watcher.loop_top is None else _start_again()


def _start_again():
    # type: () -> int
    top, _watcher.loop_top = _watcher.loop_top, None
    assert top is not None
    notes_on(top).restarts += 1
    return START_AGAIN


def _has_left_its_loop(instruction, caller, fetched):
    # type: (Instruction, Instruction | None, int) -> bool
    """Only a loop's first trace is optimized as a loop, so it should not be of the turn that happens to end it."""
    top = _watcher.loop_top
    if top is None:
        return False
    return fetched > 0 or (caller is None and not top.pc <= instruction.pc <= _watcher.loop_end)


def _count_copy(join, caller):
    # type: (Instruction, Instruction) -> None
    """Ten unpredictable branches in a row make a thousand paths, and each trace copies all that follows its branch.

    So a join that too many have passed becomes an entry point. What follows it is shared from then on, and its count
    starts afresh.
    """
    copies = notes_on(join).copies
    if is_merge_point(join, caller):
        _watcher.has_merged = True
    elif _watcher.has_merged:
        copies[caller] = 0
    else:
        copies[caller] = copies.get(caller, 0) + 1
        if copies[caller] > _MOST_COPIES:
            notes_on(join).merges = _watcher.has_merged = True


@jit.advice
def is_merge_point(join, caller):
    # type: (Instruction, Instruction) -> bool
    """Copies are counted for each caller, since a small function is rightly inlined in many."""
    return join.notes is not None and notes_on(join).merges and notes_on(join).copies.get(caller, 0) > _MOST_COPIES


def is_in_a_trace(instruction):
    # type: (Instruction) -> bool
    """A trace goes straight through an entry point that has no code yet, and copies all that follows it."""
    return instruction.notes is not None and notes_on(instruction).is_in_a_trace
