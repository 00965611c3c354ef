"""Hints to the translator. On Python 3 they do nothing, or check what they say."""

import sys

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any, Callable, Iterable, TypeVar

    T = TypeVar("T")

if sys.version_info[0] == 2:
    from rpython.rlib.debug import make_sure_not_resized
    from rpython.rlib.objectmodel import (
        always_inline,
        compute_identity_hash,
        dont_inline,
        newlist_hint,
        specialize,
        try_inline,
        we_are_translated,
    )
    from rpython.rlib.rerased import new_erasing_pair
    from rpython.rlib.rstring import StringBuilder
    from rpython.rlib.unroll import unrolling_iterable
    from rpython.rtyper.debug import ll_assert_not_none as not_none
else:

    def no_hint(thing):
        # type: (T) -> T
        """What stands for a hint on Python 3."""
        return thing

    always_inline = dont_inline = try_inline = make_sure_not_resized = no_hint

    def not_none(thing):
        # type: (T | None) -> T
        """An assertion that the JIT believes too, so that a trace does not test it."""
        assert thing is not None
        return thing

    def we_are_translated():
        # type: () -> bool
        return False

    def compute_identity_hash(thing):
        # type: (object) -> int
        return id(thing)

    def new_erasing_pair(name):
        # type: (str) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]
        return no_hint, no_hint

    def newlist_hint(room):
        # type: (int) -> list[Any]
        return []

    def unrolling_iterable(items):
        # type: (Iterable[T]) -> list[T]
        return list(items)

    class _Specialize(object):
        def argtype(self, *positions):
            # type: (int) -> Callable[[T], T]
            return no_hint

        arg = memo = call_location = argtype

    specialize = _Specialize()

    class StringBuilder(object):
        def __init__(self, room=100):
            # type: (int) -> None
            self._parts = []  # type: list[str]
            self._length = 0

        def append(self, text):
            # type: (str) -> None
            self._parts.append(text)
            self._length += len(text)

        def getlength(self):
            # type: () -> int
            return self._length

        def build(self):
            # type: () -> str
            return "".join(self._parts)


__all__ = [
    "StringBuilder",
    "always_inline",
    "compute_identity_hash",
    "dont_inline",
    "make_sure_not_resized",
    "new_erasing_pair",
    "newlist_hint",
    "not_none",
    "specialize",
    "try_inline",
    "unrolling_iterable",
    "we_are_translated",
]
