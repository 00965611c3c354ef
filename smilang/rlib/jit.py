"""Hints to the JIT, and its controls. On Python 3 there is no JIT, and they do nothing."""

import sys

from smilang.rlib import TYPE_CHECKING, build
from smilang.rlib.objectmodel import specialize, we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

if TYPE_CHECKING:
    from typing import Callable, TypeVar

    T = TypeVar("T")

if sys.version_info[0] == 2:
    from rpython.rlib import jit_hooks
    from rpython.rlib.jit import (
        Counters,
        JitDriver,
        current_trace_length,
        dont_look_inside,
        elidable,
        hint,
        isconstant,
        isvirtual,
        oopspec,
        promote,
        set_user_param,
        unroll_safe,
        we_are_jitted,
    )
    from rpython.rlib.jit import conditional_call_elidable as or_compute
    from rpython.rlib.nonconst import NonConstant

    @oopspec("jit.isclassknown(value)")  # `translation/jitpatches.py` teaches the JIT this.
    @specialize.call_location()
    def is_class_known(value):
        # type: (object) -> bool
        """Whether a trace could test the value's class without a new guard."""
        return NonConstant(False)

    def _count(counter):
        # type: (int) -> int
        return jit_hooks.stats_get_counter_value(None, counter)

    def _statistics():
        # type: () -> list[tuple[str, int]]
        """The traces that `abandon_trace` drops are not counted: they are simply made again."""
        aborts = _count(Counters.ABORT_TOO_LONG) + _count(Counters.ABORT_BRIDGE)
        aborts += _count(Counters.ABORT_BAD_LOOP) + _count(Counters.ABORT_ESCAPE)
        return [
            ("jit-loops", _count(Counters.TOTAL_COMPILED_LOOPS)),
            ("jit-bridges", _count(Counters.TOTAL_COMPILED_BRIDGES)),
            ("jit-aborts", aborts),
        ]

else:
    from smilang.rlib.objectmodel import no_hint

    dont_look_inside = elidable = promote = unroll_safe = no_hint

    def hint(value, **hints):
        # type: (T, bool) -> T
        return value

    def we_are_jitted():
        # type: () -> bool
        return False

    def isconstant(value):
        # type: (object) -> bool
        return False

    is_class_known = isvirtual = isconstant

    def or_compute(cached, compute, owner):
        # type: (int, Callable[[T], int], T) -> int
        """In a trace this is no branch, so it needs no bridge."""
        return cached or compute(owner)

    def current_trace_length():
        # type: () -> int
        """The operations recorded so far, or -1 when nothing is being traced."""
        return -1

    class JitDriver(object):
        def __init__(self, **description):
            # type: (object) -> None
            pass

        def jit_merge_point(self, **variables):
            # type: (object) -> None
            pass

        can_enter_jit = jit_merge_point

    def set_user_param(driver, text):
        # type: (JitDriver | None, str) -> None
        raise AssertionError("Python 3 has no JIT")

    def _statistics():
        # type: () -> list[tuple[str, int]]
        raise AssertionError("Python 3 has no JIT")


# For a function that the JIT should run while it traces and leave out of the trace, although it is not pure. It may
# only steer the JIT: whatever it answers, the program has to do the same. tests/jit/test_steering.py checks that.
while_tracing = elidable


def set_parameters(text):
    # type: (str) -> None
    """Pass on `off` or `name=value,...`, which the caller has checked."""
    if build.HAS_JIT and we_are_translated():
        set_user_param(None, text)


def statistics():
    # type: () -> list[tuple[str, int]]
    if build.HAS_JIT and we_are_translated():
        return _statistics()
    return []


class _Traces(object):
    def __init__(self):
        # type: () -> None
        self.begun = 0  # `translation/jittracer.py` counts them
        self.unread = 0


traces = outside_the_heap(_Traces())


def resume_point():
    # type: () -> None
    """A store that nothing reads.

    After a guard fails, the JIT resumes from the last side effect before it. Without one just ahead of a guard that
    fails often, each of its bridges would begin by doing again what the trace had done already.
    """
    if we_are_jitted():
        traces.unread = 0


class _Fuse(object):
    _immutable_fields_ = ["blown?"]

    def __init__(self):
        # type: () -> None
        self.blown = 0


_fuse = _Fuse()


def abandon_trace():
    # type: () -> None
    """The JIT gives up a trace that changes a field which it had taken for a constant."""
    _fuse.blown += 1


__all__ = [
    "JitDriver",
    "abandon_trace",
    "current_trace_length",
    "dont_look_inside",
    "elidable",
    "hint",
    "is_class_known",
    "isconstant",
    "isvirtual",
    "or_compute",
    "promote",
    "resume_point",
    "set_parameters",
    "statistics",
    "traces",
    "unroll_safe",
    "we_are_jitted",
    "while_tracing",
]
