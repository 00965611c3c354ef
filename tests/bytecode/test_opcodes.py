"""Each row of the table of opcodes says what its arm does, to the stack and to the slots."""

import pytest

from smilang.bytecode import opcodes as ops
from smilang.engines import dispatch
from smilang.engines.context.frames import ContextFrames
from smilang.engines.stack.format import position_of
from smilang.engines.stack.frames import StackFrames
from tests.support.casefile import cases_in
from tests.support.matrix import option_names


class Referee:
    """Watches the arms as they run. `met` has the opcodes that ran, and `faults` how they differed from their rows."""

    def __init__(self, monkeypatch):
        self.met, self.faults, self._read, self._written = set(), set(), set(), set()
        self._step = dispatch.step
        monkeypatch.setattr(dispatch, "step", self.step)
        for frames in [ContextFrames, StackFrames]:
            monkeypatch.setattr(frames, "temp", _noting(frames.temp, self._read))
            monkeypatch.setattr(frames, "set_temp", _noting(frames.set_temp, self._written))

    def step(self, frames, at, tuned_arms):
        self._read.clear()
        self._written.clear()
        self.met.add(at.op)
        following = self._step(frames, at, tuned_arms)
        opcode = ops.OPCODES[at.op]
        readable = {at.operand} if opcode.reads_slot else set()
        if opcode.counts:
            readable = set(range(at.operand, at.operand + (2 if at.second else 3)))
        if at.op == ops.CREATE_CLOSURE:
            readable = set(at.callee().captures)
        if self._read - readable:
            self.faults.add(f"`{opcode.spelling}` reads a slot that it does not mark with $s")
        if opcode.writes_slot and following is at.next and at.operand not in self._written:
            self.faults.add(f"`{opcode.spelling}` does not write the slot that it marks with $w")
        if frames.sp + 1 != _top_before(frames, following) and not self.faults:  # Every later depth is wrong too.
            self.faults.add(f"`{opcode.spelling}` pops or pushes another number of values than its row says")
        return following


def _noting(method, slots):
    def noting(frames, slot, *value):
        slots.add(slot)
        return method(frames, slot, *value)

    return noting


def _top_before(frames, at):
    return position_of(frames.fp, at.function, at.depth) if isinstance(frames, StackFrames) else at.depth


def test_every_arm_does_what_its_row_says(smilang, monkeypatch, tmp_path_factory):
    referee = Referee(monkeypatch)
    for case in cases_in("language") + cases_in("contexts"):
        if case.error != "CompileError" and not option_names(case.arguments):
            arguments = case.command_line(tmp_path_factory.mktemp("case"))
            for engine in ["context", "stack"]:
                try:
                    smilang(*arguments, "--engine", engine, "--plain", given=case.given)
                finally:  # A wrong row may crash the engine later on, and the fault says more than the crash.
                    assert not referee.faults, case.name
    unmet = [ops.OPCODES[op].spelling for op in range(ops.FIRST_TUNED) if op not in referee.met]
    assert not unmet, "no case in tests/cases runs these"


@pytest.mark.parametrize("engine", ["context", "stack"])
@pytest.mark.parametrize(
    "spelling, pushes, fault",
    [
        ("pushTemp: $i", 1, "reads a slot"),
        ("pushTemp: $w", 1, "does not write"),
        ("pushTemp: $s", 2, "another number of values"),
    ],
)
def test_a_wrong_row_is_found(smilang, monkeypatch, engine, spelling, pushes, fault):
    rows = list(ops.OPCODES)
    rows[ops.PUSH_TEMP] = ops.Opcode(spelling, 0, False, pushes, ops.NEXT, "")
    monkeypatch.setattr(ops, "OPCODES", rows)
    referee = Referee(monkeypatch)
    smilang("-e", "| x | x := 3. x", "--engine", engine, "--plain")
    assert any(spelling in each and fault in each for each in referee.faults)


def test_a_slot_that_is_read_and_written_keeps_its_value(smilang, monkeypatch):
    rows = list(ops.OPCODES)
    rows[ops.PUSH_TEMP] = ops.Opcode("copy $s to $w", 0, False, 1, ops.NEXT, "")
    monkeypatch.setattr(ops, "OPCODES", rows)
    assert smilang("-e", "| x | x := 41. x + 1", "--engine", "stack").out == "42\n"


@pytest.mark.parametrize("spelling", ["increment: $x", "increment: $S", "increment: $"])
def test_an_unknown_mark_is_refused(spelling):
    with pytest.raises(ValueError, match="unknown mark"):
        ops.Opcode(spelling, 0, False, 1, ops.NEXT, "")
