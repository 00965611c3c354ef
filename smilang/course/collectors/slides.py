"""Draws a collector's heap word by word. A step that frees or moves objects gets a slide for each of its writes."""

from __future__ import annotations

import inspect
from pathlib import Path

from smilang.course.collectors.checking import OWN_WORD, HeapRun
from smilang.course.collectors.kit import HEADER_SIZE, HEAP_SIZE, MARKED, NOT_FORWARDED, UNMARKED, Pointer
from smilang.course.collectors.layouts import own_fields
from smilang.course.kit import Slot, printed
from smilang.course.slides import Cell, Panel, Slides
from smilang.course.solutions.copying import SPACE_SIZE

_MOST_WRITES = 400  # that are drawn of one step, which may be in an endless loop
_OWN_WORDS = {"refcount": "count", "marksweep": "mark", "copying": "fwd"}
_FLAGS = {MARKED: "●", UNMARKED: "○", NOT_FORWARDED: "–"}


class HeapSlides(Slides):
    run: HeapRun
    legend = (
        "Each cell is a word, under its address. An object starts at a thick edge: its number (#3), its length, the "
        "collector's word, and its fields. @12 points at word 12, and its arrow has the colour of what lies there. "
        "● is marked, ○ unmarked, and – not forwarded. Dead objects are grey, free words are hatched, and dashed "
        "arrows are the links of a free list. What has just changed is yellow."
    )

    def __init__(self, run: HeapRun) -> None:
        super().__init__(run)
        self.event = "free" if run.collector == "refcount" else "collection"
        self._first_write = 0  # the first slide of this step
        self._hues: dict[int, int] = {}
        run.student.run(lambda: setattr(run.yours.heap, "on_write", self._wrote))

    def _wrote(self, address: int) -> None:
        frame = inspect.currentframe()
        writer = frame and frame.f_back and frame.f_back.f_back
        is_students = writer and Path(writer.f_code.co_filename).name == self.run.chapter.file_name
        if writer and is_students and len(self.slides) - self._first_write < _MOST_WRITES:
            value = printed(self.run.yours.heap.up_to(address)[-1])[:60]
            sentence = f"Your {writer.f_code.co_name}, at line {writer.f_lineno}, wrote {value} in word {address}."
            self.add(sentence, self.run.is_collecting and len(self.slides) == self._first_write, f"word {address}")

    def sentence(self) -> tuple[str, bool]:
        run = self.run
        freed = [str(number) for number in run.old_addresses if number not in run.addresses]
        made = [number for number in run.addresses if number not in run.old_addresses]
        parts = [f"Collection {run.collections} is over."] if run.is_collecting else []
        parts += [f"Freed object{'s' * (len(freed) > 1)} {', '.join(freed)}."] if freed else []
        parts += [f"Made object {number} at {run.addresses[number]}." for number in made]
        if run.is_over and run.collector == "refcount" and run.leaked_words():
            parts.append(f"Cycles keep {run.leaked_words()} dead words from being freed.")
        if not (freed or run.is_collecting):
            del self.slides[self._first_write :]
        self._first_write = len(self.slides) + 1
        return " ".join(parts), bool(freed or run.is_collecting)

    def slot_cell(self, place: str, label: str, value: Slot, style: str) -> Cell:
        cell = super().slot_cell(place, label, value, style)
        if not isinstance(value, Pointer) or type(value.address) is not int:
            return cell
        hue = self._hues.get(value.address, 0)
        return cell._replace(style=style + " pointer", target=f"word {value.address}", hue=hue)

    def panels(self) -> list[Panel]:
        run, machine = self.run, self.run.yours
        words = [None, *machine.heap]
        objects = run.drawn_objects()
        self._hues = {address: number for number, address in objects if number in run.alive}
        cells = {at: Cell(f"word {at}", str(at), _text(words[at]), "unused") for at in range(1, HEAP_SIZE + 1)}
        for number, address in objects:
            is_left = run.collector == "copying" and (address <= SPACE_SIZE) != (machine.space_start == 1)
            style = ("alive" + " left" * is_left) if number in run.alive else "dead"
            for offset, at in enumerate(range(max(address, 1), min(address + run.ours.length(number), HEAP_SIZE + 1))):
                label = f"{at} " + [f"#{number}", _OWN_WORDS[run.collector], ""][min(offset, HEADER_SIZE)]
                cell = self.slot_cell(f"word {at}", label, words[at], style + " first" * (offset == 0))
                cells[at] = cell._replace(text=_text(words[at]), hue=number)
        for address, length, is_listed in run.readable_chunks():
            for at in range(address, address + length):
                cells[at] = Cell(f"word {at}", str(at), "", "free")
            if is_listed:
                link, at = words[address + OWN_WORD], address + OWN_WORD
                cells[address] = Cell(f"word {address}", f"{address} free", str(length), "free first")
                cells[at] = Cell(f"word {at}", f"{at} next", printed(link)[:9], "free link", f"word {link}")
        heap = list(cells.values())
        if run.collector != "copying":
            return [Panel("Heap", "words", heap), self._fields()]
        titles = ["Space in use", "Old space" if run.is_collecting else "Other space"]
        first, second = titles if machine.space_start == 1 else titles[::-1]
        return [Panel(first, "words", heap[:SPACE_SIZE]), Panel(second, "words", heap[SPACE_SIZE:]), self._fields()]

    def _fields(self) -> Panel:
        cells = [
            Cell(name, name, printed(value)[:60], "link", f"word {value}" * name.startswith("free"))
            for name, value in own_fields(self.run.yours).items()
        ]
        return Panel("Collector", "rows aside", cells)


def _text(word: Slot) -> str:
    return next((sign for flag, sign in _FLAGS.items() if word is flag), printed(word)[:20])
