"""A picture is the state of an interpreter as text, so that two can be compared, printed or drawn.

It is made of boxes: the interpreter's own fields, the stack or its pages, and every object that these lead to. An
object is named when it is first seen, and keeps that name. So two interpreters have the same picture only if they
share and copy objects in the same way.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple, Union

from smilang.course.chapters import Chapter
from smilang.course.kit import FUNCTION_FLAG, PAGE_FLAG, STOP_FLAG, Array, Flag, Function, Slot, printed
from smilang.course.solutions.chapter5 import HEADER_SIZE, PREVIOUS_PAGE, SAVED_PC, SAVED_STACK_POINTER

Key = Union[str, int]  # the name of a field, or the number of a slot
Picture = dict[str, dict[Key, str]]
INTERPRETER = "interpreter"
_KINDS = {"sender": "context", "outer_context": "closure", "temp_vector": "closure", "frame_pointer": "wrapper"}


@dataclass
class Reading:
    """The two places where the booklet disagrees with itself. The default is what its figures show."""

    pc_lags: bool = False  # between instructions, the active pc is the last one's
    pc_first: bool = False  # a call saves the pc, and then the function


class Camera:
    """Takes the pictures of one interpreter. It trusts no field to hold what it should.

    With a `reading`, it shows one of our interpreters as it would be if it read the booklet that way.
    """

    def __init__(self, chapter: Chapter, interpreter: Any) -> None:
        self.reading = Reading()
        self._chapter = chapter
        self._interpreter = interpreter
        self._names: dict[int, tuple[str, object]] = {}  # holding the object keeps its id from being reused
        self._counts = {"context": -1}  # The fake context is number 0.
        self._found: dict[str, Any] = {}
        self._unread: list[str] = []

    def take(self) -> Picture:
        self._found.clear()
        self._unread.clear()
        picture = self._contexts() if self._chapter.has_contexts else self._stack()
        for name in self._unread:  # which grows meanwhile
            picture[name] = self._object(name.split()[0], self._found[name])
        return picture

    def text(self, value: Slot) -> str:
        if value is None or type(value) in (int, bool) or isinstance(value, (Flag, Function)):
            return printed(value)
        if id(value) not in self._names:
            kinds = ["vector"] if isinstance(value, Array) else [_KINDS[key] for key in _KINDS if hasattr(value, key)]
            if not kinds:
                return f"a Python {type(value).__name__}"
            self._counts[kinds[0]] = self._counts.get(kinds[0], 0) + 1
            self._names[id(value)] = f"{kinds[0]} {self._counts[kinds[0]]}", value
        name = self._names[id(value)][0]
        if name not in self._found:
            self._found[name] = value
            self._unread.append(name)
        return name

    def named(self, name: str) -> Any:
        """The object that has this name in the latest picture."""
        return self._found[name]

    def _slots(self, array: Any, count: Slot, first: int = 1) -> dict[Key, str]:
        if not isinstance(array, Array) or type(count) is not int:
            return {}
        values = array.up_to(count)
        texts: dict[Key, str] = {slot: self.text(value) for slot, value in enumerate(values[first - 1 :], first)}
        if self.reading.pc_first:
            for slot, value in enumerate(values, 1):
                if isinstance(value, Function) or value is FUNCTION_FLAG:
                    texts[slot], texts[slot + 1] = texts[slot + 1], texts[slot]
        return texts

    def _active_pc(self, pc: Slot) -> str:
        return self.text(pc - 1 if self.reading.pc_lags else pc)

    def _contexts(self) -> Picture:
        context = self._interpreter.current_context
        if not self._names:
            self.text(getattr(context, "sender", None))
        return {INTERPRETER: {"context": self.text(context)}}

    def _stack(self) -> Picture:
        machine = self._interpreter
        own: dict[Key, str] = {
            "function": self.text(machine.current_function),
            "frame pointer": self.text(machine.frame_pointer),
            "stack pointer": self.text(machine.stack_pointer),
            "pc": self._active_pc(machine.pc),
        }
        if not self._chapter.has_pages:
            return {INTERPRETER: own, "stack": self._slots(machine.stack, machine.stack_pointer)}
        pages = pages_of(machine)
        picture: Picture = {INTERPRETER: {"pages in use": str(len(pages)), **own}}
        picture[INTERPRETER]["free pages"] = str(len(machine.free_pages))
        for number, (page, top) in reversed(list(enumerate(pages, 1))):
            previous = f"page {number - 1}" if number > 1 else self.text(page[PREVIOUS_PAGE])
            picture[f"page {number}"] = {PREVIOUS_PAGE: previous, **self._slots(page, top, PREVIOUS_PAGE + 1)}
        return picture

    def _object(self, kind: str, value: Any) -> dict[Key, str]:
        if kind == "vector":
            return {slot: self.text(each) for slot, each in enumerate(value, 1)}
        if kind == "wrapper":
            return {"frame pointer": self.text(value.frame_pointer)}
        box: dict[Key, str] = {"function": self.text(value.function)}
        if kind == "context":
            return {**box, **self._context(value)}
        if self._chapter.has_contexts:
            return {**box, "outer context": self.text(value.outer_context)}
        if self._chapter.has_non_local_return:
            box["outer wrapper"] = self.text(value.outer_stack_frame_wrapper)
        return {**box, "temp vector": self.text(value.temp_vector)}

    def _context(self, context: Any) -> dict[Key, str]:
        box: dict[Key, str] = {}
        if hasattr(context, "closure") and context.closure is not None:
            box["closure"] = self.text(context.closure)
        if self._chapter.has_closures and context.function is not STOP_FLAG:
            box["terminated"] = "yes" if self._interpreter.is_terminated(context) else "no"
        if box.get("terminated") == "yes":  # Only its variables can still be reached.
            return {**box, **self._slots(context.stack, len(context.function.temp_names))}
        box["sender"] = self.text(context.sender)
        box["stack pointer"] = self.text(context.stack_pointer)
        is_active = context is self._interpreter.current_context
        box["pc"] = self._active_pc(context.pc) if is_active else self.text(context.pc)
        return {**box, **self._slots(context.stack, context.stack_pointer)}


def pages_of(machine: Any) -> list[tuple[Array, Slot]]:
    """The pages in use, oldest first, each with its top slot."""
    pages = [(machine.stack, machine.stack_pointer)]
    while isinstance(previous := pages[-1][0][PREVIOUS_PAGE], Array) and all(previous is not each for each, _ in pages):
        pages.append((previous, pages[-1][0][SAVED_STACK_POINTER]))
    return pages[::-1]


class Role(NamedTuple):
    """What a slot is for. `kind` is variable, spilled, saved, or link for a saved frame pointer."""

    kind: str
    label: str


class Frame(NamedTuple):
    """An activation of one of our interpreters. `roles` has its slots in `box`, in order."""

    function: Slot
    pc: Slot
    box: str
    frame_pointer: int
    roles: dict[int, Role]


HEADER_ROLES = {
    PREVIOUS_PAGE: Role("saved", "previous page"),
    SAVED_STACK_POINTER: Role("saved", "saved stack pointer"),
    SAVED_PC: Role("saved", "real pc"),
}
_SPILLED = Role("spilled", "spilled value")


def variable_roles(function: Function) -> list[Role]:
    return [
        Role("variable", f"argument {name}" if index < function.num_arguments else f"temporary {name}")
        if name != "temp vector"
        else Role("variable", name)
        for index, name in enumerate(function.temp_names)
    ]


def frames_of(chapter: Chapter, machine: Any, reading: Reading) -> list[Frame]:
    """The frames of one of our stack interpreters, newest first.

    Here a frame starts at its arguments, so that it holds all that its call pushed, and never spans two pages.
    """
    pages = pages_of(machine) if chapter.has_pages else [(machine.stack, machine.stack_pointer)]
    function, pc, frame_pointer, top = machine.current_function, machine.pc, machine.frame_pointer, pages[-1][1]
    saved = [Role("saved", "saved function"), Role("saved", "saved pc")][:: -1 if reading.pc_first else 1]
    saved.append(Role("link", "saved frame pointer"))
    if chapter.has_non_local_return:
        saved += [Role("saved", "wrapper"), Role("saved", "closure")]
    frames = []
    while function is not FUNCTION_FLAG:
        page, variables, count = pages[-1][0], variable_roles(function), function.num_arguments
        first = frame_pointer - 2 - count
        roles = variables[:count] + saved + variables[count:]
        roles += [_SPILLED] * (top - first + 1 - len(roles))
        box = f"page {len(pages)}" if chapter.has_pages else "stack"
        frames.append(Frame(function, pc, box, frame_pointer, dict(enumerate(roles, first))))
        function, pc, frame_pointer = page[frame_pointer - 2], page[frame_pointer - 1], page[frame_pointer]
        top = first - 1
        if pc is PAGE_FLAG:
            assert top == HEADER_SIZE
            pages.pop()
            pc, top = page[SAVED_PC], pages[-1][1]
    return frames


def roles_of(chapter: Chapter, machine: Any, picture: Picture, camera: Camera) -> dict[tuple[str, Key], Role]:
    """What each slot in the latest picture of one of our interpreters is for."""
    roles: dict[tuple[str, Key], Role] = {}
    for name, box in picture.items():
        slots = [key for key in box if isinstance(key, int)]
        if name.startswith("context"):
            function = camera.named(name).function
            variables = [] if function is STOP_FLAG else variable_roles(function)
            roles.update({(name, slot): variables[slot - 1] if slot <= len(variables) else _SPILLED for slot in slots})
        elif name.startswith("vector"):
            roles.update({(name, slot): Role("variable", "temporary") for slot in slots})
        elif name.startswith("page"):
            roles.update({(name, slot): role for slot, role in HEADER_ROLES.items()})
    if not chapter.has_contexts:
        for frame in frames_of(chapter, machine, camera.reading):
            roles.update({(frame.box, slot): role for slot, role in frame.roles.items()})
    return roles
