"""Pairs the steps of two engines, so that both are always at the same point of the program.

Their code differs only in how it moves variables about: one sets up a temp vector where the other has a plain slot.
Every other instruction is a *landmark* that both run, in the same order. Between two landmarks the moves are matched by
their place in the source, and an engine waits while the other makes a move that it has no need of.
"""

from __future__ import annotations

from difflib import SequenceMatcher
from functools import lru_cache
from itertools import zip_longest
from typing import Iterator, NamedTuple

from smilang.bytecode import opcodes as ops
from smilang.tools.view.recording import Recording

_SAME_AS = {
    ops.PUSH_REMOTE_TEMP: ops.PUSH_TEMP,
    ops.PUSH_VECTOR_TEMP: ops.PUSH_TEMP,
    ops.STORE_REMOTE_TEMP: ops.STORE_TEMP,
    ops.STORE_VECTOR_TEMP: ops.STORE_TEMP,
}
_MOVES = (ops.PUSH, ops.PUSH_TEMP, ops.STORE_TEMP, ops.POP, ops.CREATE_TEMP_VECTOR)


class _Point(NamedTuple):
    op: int
    built_in: bool
    start: int
    end: int


class _Stretch(NamedTuple):
    """Only the stretch at which a recording stops has no landmark."""

    moves: tuple[_Point, ...]
    landmark: _Point | None


class Alignment:
    """`moments` has a step of each engine. From the moment `parted_at`, if there is one, they do different things."""

    def __init__(self, recordings: list[Recording]) -> None:
        self.moments = [(0,) * len(recordings)]
        self.parted_at: int | None = None
        self._ends = [len(recording.states) - 1 for recording in recordings]
        if len(recordings) == 2:
            self._follow(*recordings)
        if len(recordings) == 1 or self.parted_at is not None:
            self._run_out()

    def _follow(self, one: Recording, other: Recording) -> None:
        for left, right in zip(_stretches(one), _stretches(other)):
            is_cut = (left.landmark is None and one.cut_off) or (right.landmark is None and other.cut_off)
            if left.landmark != right.landmark and not is_cut:
                self.parted_at = len(self.moments)
                return
            turns = _turns(left.moves, right.moves)
            for turn in turns if left.landmark is None or right.landmark is None else [*turns, (1, 1)]:
                if is_cut and any(step == end for step, end in zip(self.moments[-1], self._ends)):
                    return
                self.moments.append(tuple(step + taken for step, taken in zip(self.moments[-1], turn)))

    def _run_out(self) -> None:
        while list(self.moments[-1]) != self._ends:
            self.moments.append(tuple(min(step + 1, end) for step, end in zip(self.moments[-1], self._ends)))


def _stretches(recording: Recording) -> Iterator[_Stretch]:
    moves = []
    for state in recording.states[:-1]:
        at = state.instruction
        assert at is not None
        point = _Point(_SAME_AS.get(at.op, at.op), at.function.is_built_in, at.place.start, at.place.end)
        if point.op in _MOVES:
            moves.append(point)
        else:
            yield _Stretch(tuple(moves), point)
            moves = []
    yield _Stretch(tuple(moves), None)


@lru_cache(maxsize=1024)
def _turns(left: tuple[_Point, ...], right: tuple[_Point, ...]) -> list[tuple[int, int]]:
    """Each turn says which of the two take a step."""
    if left == right:
        return [(1, 1)] * len(left)
    turns: list[tuple[int, int]] = []
    for _, left_start, left_end, right_start, right_end in SequenceMatcher(None, left, right).get_opcodes():
        turns += zip_longest([1] * (left_end - left_start), [1] * (right_end - right_start), fillvalue=0)
    return turns
