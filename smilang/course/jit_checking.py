"""Checks the JIT exercise, whose file is RPython and so takes its program as plain numbers."""

from __future__ import annotations

from typing import Any

from smilang.course import reports
from smilang.course.compiling import Program
from smilang.course.kit import Function
from smilang.course.language import JIT_PRIMITIVES
from smilang.course.lockstep import MOST_STEPS, too_long
from smilang.course.reports import Failure
from smilang.course.solutions import with_jit
from smilang.course.student import Crash, Student


def words_for(program: Program) -> list[str]:
    """The arguments of the exercise's `run`, and of its binary."""
    numbers = {function: number for number, function in enumerate(program.functions)}
    words = []
    for function in program.functions:
        fields = [function.num_arguments, function.num_temporaries, function.max_stack_size]
        for instruction in function.instructions:
            operand = instruction.operands[0] if instruction.operands else 0
            if instruction.name == "primitive_operation":
                fields += [with_jit.PRIMITIVE, JIT_PRIMITIVES.index(str(operand))]
            else:
                opcode = getattr(with_jit, instruction.name.upper())
                fields += [opcode, numbers[operand] if isinstance(operand, Function) else operand]
        words.append(",".join(map(str, fields)))
    return words


def compare(program: Program, student: Student, run: Any) -> tuple[str, Failure | None]:
    """The student is free to rearrange this interpreter for RPython's sake, so only its answers are checked."""
    words = words_for(program)
    ours = our_outcome(program)
    try:
        yours = student.run(lambda: str(run(words)), 10 * MOST_STEPS)
    except Crash as crash:
        if type(crash.cause).__name__ != ours:
            return ours, reports.of_crash(crash)
        yours = ours
    return ours, None if yours == ours else Failure("difference", f"This comes to {ours}, but yours answers {yours}.")


def our_outcome(program: Program) -> str:
    class Limited(with_jit.Interpreter):
        steps = 0

        def execute(self, opcode: int, operand: int) -> None:
            self.steps += 1
            if self.steps > MOST_STEPS:
                raise too_long(program, MOST_STEPS)
            super().execute(opcode, operand)

    try:
        return str(Limited(with_jit.load(words_for(program))).interpret())
    except with_jit.StackOverflow:
        return "StackOverflow"
