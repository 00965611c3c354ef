"""Gives each box its number. It holds the VM's objects weakly, so that recording keeps no garbage alive."""

from __future__ import annotations

from weakref import WeakKeyDictionary

from smilang.activations.closures import Closure
from smilang.activations.contexts import Context, Continuation, Generator, Unwinding
from smilang.activations.copies import FrameCopy
from smilang.engines.context.chain import HeapContext
from smilang.engines.paging.pages import StackPage, Wrapper
from smilang.tools.contents import own_fields
from smilang.tools.view.boxes import NO_BOX, NO_OFFSET, Row
from smilang.tools.view.labels import Labels
from smilang.tools.view.text import short
from smilang.values.arrays import Array
from smilang.values.layouts import Instance
from smilang.values.value import Class, Value
from smilang.values.vectors import TempVector


def is_boxed(value: Value | None) -> bool:
    """Whether the value is drawn as a box, which slots point at. Any other is written in the slot."""
    if isinstance(value, Instance):
        return not value.class_of().is_built_in or len(value.class_of().fields) > 0
    if isinstance(value, Class):
        return len(own_fields(value)) > 0
    return isinstance(value, (Closure, TempVector, Context, Array, Generator, Unwinding, Continuation))


class Numbering:
    """`unread` has the objects that got a number, and no box yet."""

    def __init__(self, labels: Labels) -> None:
        self._labels = labels
        self.unread: list[Value] = []
        self._count = NO_BOX
        self._objects: WeakKeyDictionary[object, int] = WeakKeyDictionary()
        self._frames: dict[tuple[int, int], int] = {}
        self._page_names: dict[int, str] = {}

    def new(self) -> int:
        self._count += 1
        return self._count

    def of_object(self, value: Value) -> int:
        number = self._objects.get(value)
        if number is None:
            number = self._objects[value] = self.new()
            self.unread.append(value)
        return number

    def of_copy(self, copy: FrameCopy) -> int:
        """A continuation's copy of an activation. Continuations share those that they have in common."""
        if copy not in self._objects:
            self._objects[copy] = self.new()
        return self._objects[copy]

    def of_page(self, page: StackPage) -> int:
        number = self._objects.get(page)
        if number is None:
            number = self._objects[page] = self.new()
            self._page_names[number] = f"page {len(self._page_names) + 1}"
        return number

    def page_name(self, page: StackPage) -> str:
        return self._page_names[self.of_page(page)]

    def of_frame(self, page: StackPage | None, position: int) -> int:
        """A frame has no identity but its place. One that `jit` has not spilled has its distance from the top."""
        place = (NO_BOX if page is None else self.of_page(page), position)
        if place not in self._frames:
            self._frames[place] = self.new()
        return self._frames[place]

    def row(self, label: str, value: Value | None, role: str = "variable", offset: int = NO_OFFSET) -> Row:
        """A row for a slot. It says nothing of an object that may change: the object's own box does."""
        if value is None:
            return Row(label, "none", role, NO_BOX, offset)
        if not is_boxed(value):
            return Row(label, short(value), role, NO_BOX, offset)
        return Row(label, self._pointer_text(value), role, self.of_object(value), offset)

    def _pointer_text(self, value: Value) -> str:
        if isinstance(value, Wrapper):
            return "a wrapper"
        if isinstance(value, HeapContext):
            return self._labels.function(value.function)
        if isinstance(value, TempVector):
            return "a vector"
        if isinstance(value, Unwinding):
            return "a return under way"
        return "an array" if isinstance(value, Array) else short(value)
