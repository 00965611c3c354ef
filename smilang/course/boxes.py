"""Cuts the picture of an interpreter into the boxes that `view` draws.

It has nothing but the picture to go by, and believes it. So a frame starts wherever that interpreter's frame pointer
says, and a slot is labelled as that interpreter would read it, however wrong that is.
"""

from __future__ import annotations

from typing import Iterator, Mapping, NamedTuple

from smilang.course.chapters import Chapter
from smilang.course.kit import PAGE_FLAG, Function
from smilang.course.pictures import HEADER_ROLES, INTERPRETER, Key, Picture, Reading, Role, variable_roles
from smilang.course.solutions.chapter5 import HEADER_SIZE, SAVED_PC
from smilang.tools.view.boxes import NO_BOX, NO_OFFSET, DrawnBox, Head, Row

Remarks = Mapping[tuple[str, Key], str]  # what to say of each field or slot that is wrong

_ABSENT = "nothing"  # stands in a slot above the top, if there is something to say of it
_MOST_ABOVE_THE_TOP = 8  # A frame pointer that is further out is drawn as pointing at no slot.
_SPILLED, _UNKNOWN = Role("spilled", "spilled"), Role("saved", "slot")
_FIELD_KINDS = {"sender": "link", "pc": "register", "stack pointer": "register"}
_SHORTER = {"temporary ": "temp ", "argument ": "arg ", "frame pointer": "fp", "saved stack pointer": "saved sp"}


class _Frame(NamedTuple):
    """`slots` are cut as in the booklet's figure 4-2. `pointer` is None if no frame pointer leads to them."""

    page: str
    function: str
    pc: str
    pointer: int | None
    slots: range


class Drawing:
    """`boxes` by number, of which `top` is the active one. `numbers` keeps a box's number from drawing to drawing."""

    def __init__(
        self,
        chapter: Chapter,
        functions: Mapping[str, Function],
        reading: Reading,
        numbers: dict[object, int],
        picture: Picture,
        remarks: Remarks,
    ) -> None:
        self._chapter = chapter
        self._functions = functions
        self._saved_order = -1 if reading.pc_first else 1
        self._numbers = numbers
        self._picture = picture
        self._remarks = dict(remarks)
        self.boxes: dict[int, DrawnBox] = {}
        self._frames = [] if chapter.has_contexts else list(self._cut_into_frames())
        if self._frames:
            self._draw_frames()
        for name in picture:
            if name.split()[0] in ("context", "closure", "vector", "wrapper"):
                self.boxes[self._number(name)] = self._object(name)
        self.top = self._number(self._frames[0]) if self._frames else self._target(picture[INTERPRETER]["context"])

    def registers(self) -> dict[str, Row]:
        """The interpreter's own fields, and with contexts those of the active one."""
        active = self._picture[INTERPRETER].get("context", "")
        fields = [(INTERPRETER, key) for key in self._picture[INTERPRETER]]
        fields += [(active, key) for key in ("function", "pc", "stack pointer") if key in self._picture.get(active, {})]
        labels = {"frame pointer": "fp", "stack pointer": "sp", "context": "active"}
        rows = [self._row(box, key, Role("register", labels.get(str(key), str(key)))) for box, key in fields]
        return {row.label: row for row in rows}

    def _number(self, thing: str | _Frame) -> int:
        key = thing if isinstance(thing, str) else (thing.page, thing.pointer, thing.function)
        return self._numbers.setdefault(key, len(self._numbers) + 1)

    def _target(self, text: str) -> int:
        return self._number(text) if text in self._picture and not text.startswith("page") else NO_BOX

    def _keys(self, box: str) -> list[Key]:
        """With those that only the other interpreter has."""
        return list(dict.fromkeys([*self._picture[box], *(key for name, key in self._remarks if name == box)]))

    def _row(self, box: str, key: Key, role: Role, offset: int = NO_OFFSET) -> Row:
        label, text = role.label, self._picture[box].get(key, _ABSENT)
        for long, short in _SHORTER.items():
            label = label.replace(long, short)
        return Row(label, text, role.kind, self._target(text), offset, self._remarks.get((box, key), ""))

    def _variables(self, function: str) -> list[Role]:
        return variable_roles(self._functions[function]) if function in self._functions else []

    def _arity(self, function: str) -> int:
        return self._functions[function].num_arguments if function in self._functions else 0

    # Objects

    def _object(self, name: str) -> DrawnBox:
        kind, fields = name.split()[0], self._picture[name]
        variables = dict(enumerate(self._variables(fields.get("function", "")), 1))
        in_the_head = ("function", "terminated") if kind == "context" else ()
        rows = []
        for key in self._keys(name):
            if isinstance(key, int):
                role = variables.get(key, _SPILLED) if kind == "context" else Role("variable", str(key))
                rows.append(self._row(name, key, role))
            elif key not in in_the_head or (name, key) in self._remarks:
                rows.append(self._row(name, key, Role(_FIELD_KINDS.get(key, "saved"), key)))
        if kind == "context":
            state = "active" if name == self._picture[INTERPRETER]["context"] else "waiting"
            state = "dead" if fields.get("terminated") == "yes" else state
            head = Head(kind, fields["function"], name, state, sender=self._target(fields.get("sender", "")))
            return DrawnBox(head, tuple(rows))
        if kind == "wrapper":
            frame = self._frame_of(name)
            return DrawnBox(Head(kind, name, state="" if frame else "dead"), (rows[0]._replace(target=frame),))
        return DrawnBox(Head(kind, name), tuple(rows))

    def _frame_of(self, wrapper: str) -> int:
        """The frame that it points at, if that points back."""
        for frame in self._frames:
            if frame.pointer and str(frame.pointer) == self._picture[wrapper]["frame pointer"]:
                return self._number(frame) if self._picture[frame.page].get(frame.pointer + 1) == wrapper else NO_BOX
        return NO_BOX

    # Frames

    def _cut_into_frames(self) -> Iterator[_Frame]:
        """Newest first. It follows the frame pointers for as long as they lead down."""
        own, lowest = self._picture[INTERPRETER], HEADER_SIZE + 1 if self._chapter.has_pages else 1
        function, pc, pointer, reach = own["function"], own["pc"], own["frame pointer"], _MOST_ABOVE_THE_TOP
        for page in [name for name in self._picture if name.split()[0] in ("stack", "page")]:
            texts, last = self._picture[page], max(map(int, self._keys(page)), default=0)
            while pointer.isdigit() and 1 <= (fp := int(pointer)) <= last + reach:
                caller, saved_pc = [texts.get(fp - 2, ""), texts.get(fp - 1, "")][:: self._saved_order]
                is_base = saved_pc == repr(PAGE_FLAG) or fp - 2 - self._arity(function) <= lowest
                is_base = is_base or function not in self._functions
                yield _Frame(page, function, pc, fp, range(1 if is_base else fp, max(last, fp) + 1))
                function, pc, pointer, last, reach = caller, saved_pc, texts.get(fp, ""), fp - 1, 0
                if is_base:
                    pc = texts.get(SAVED_PC, "")
                    break
            else:
                yield _Frame(page, function, pc, None, range(1, last + 1))
                function = pointer = ""

    def _roles_in(self, frame: _Frame) -> dict[int, Role]:
        """From its first argument on, although that is in the caller's box."""
        if frame.pointer is None or frame.function not in self._functions:
            return {}
        variables, arity = self._variables(frame.function), self._arity(frame.function)
        saved = [Role("saved", "saved function"), Role("saved", "saved pc")][:: self._saved_order]
        saved.append(Role("link", "saved fp"))
        if self._chapter.has_non_local_return:
            saved += [Role("saved", "wrapper"), Role("saved", "closure")]
        roles = dict.fromkeys(range(frame.pointer, frame.slots.stop), _SPILLED)
        return roles | dict(enumerate(variables[:arity] + saved + variables[arity:], frame.pointer - 2 - arity))

    def _draw_frames(self) -> None:
        active = self._frames[0]
        if active.pointer is not None and (remark := self._remarks.get((INTERPRETER, "frame pointer"))):
            slot = (active.page, active.pointer)
            self._remarks[slot] = "; ".join(filter(None, [f"fp: {remark}", self._remarks.get(slot)]))
        roles = {frame.page: dict(HEADER_ROLES) if self._chapter.has_pages else {} for frame in self._frames}
        for frame in reversed(self._frames):
            roles[frame.page].update(self._roles_in(frame))
        tops = {page: max(map(int, self._picture[page]), default=0) for page in roles}
        for frame, caller in zip(self._frames, [*self._frames[1:], None]):
            page, first, sender = frame.page, frame.slots.start, NO_BOX if caller is None else self._number(caller)
            rows = [self._row(page, slot, roles[page].get(slot, _UNKNOWN), slot - first) for slot in frame.slots]
            is_known = frame.function in self._functions
            if frame.pointer is not None:
                link = rows[frame.pointer - first]
                targets = [self._number(each) for each in (caller, frame) if each and str(each.pointer) == link.text]
                link = link._replace(target=[*targets, NO_BOX][0]) if is_known else link._replace(role="anchor")
                rows[frame.pointer - first] = link
            note = "" if not is_known else f"pc {frame.pc}" if frame is active else f"at <{frame.pc}>"
            title, state = frame.function if is_known else "no frame", "active" if frame is active else "waiting"
            last = min(frame.slots.stop - 1, tops[page])
            head = Head("frame", title, note, state, False, sender, self._number(page), first, last)
            self.boxes[self._number(frame)] = DrawnBox(head, tuple(rows))
            self.boxes[self._number(page)] = DrawnBox(Head("page", page))
