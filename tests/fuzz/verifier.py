"""Checks compiled code against the table of opcodes: its stack depths, its slot numbers and its jumps."""

import itertools

from smilang.bytecode import opcodes as ops
from smilang.compiler.linking import Options
from smilang.compiler.scopes import COPYING, OUTER_CONTEXTS, VECTORS
from smilang.running.machine import new_compiler
from smilang.tuning.opcodes import Fused

COMPILATIONS = list(itertools.product([OUTER_CONTEXTS, VECTORS, COPYING], [False, True]))


class BrokenCode(Exception):
    pass


def compile_all(unit, scheme, tuned, also=()):
    """Every function that the compiler emits for a program, and for the definitions in `also`."""
    options = Options()
    options.scheme, options.tuned = scheme, tuned
    compiler = new_compiler(unit, options)
    for definition in [*compiler.definitions, *also, compiler.script]:
        if definition is not None:
            compiler.compile(definition)
    return compiler.linker.functions


def verify(functions):
    """Raises BrokenCode at the first thing that is wrong."""
    outer = {block: function for function in functions for block in function.blocks}
    for function in functions:
        _require(function.entry, function.arity + function.copied_count <= function.slot_count, "too few slots")
        _require(function.entry, function.entry.depth == function.slot_count, "the stack is not empty at the entry")
        for number, at in enumerate(function.code, 1):
            _require(at, at.pc == number, "it is numbered out of order")
        for at in _instructions(function):
            _require(at, at.function is function, "it belongs to another function")
            _check_depths(at)
            _check_flow(at)
            _check_slots(at, outer)
            _check_callee(at)


def _require(at, holds, problem):
    if not holds:
        raise BrokenCode(f"{at.print_string()} `{ops.OPCODES[at.op].spelling}`: {problem}")


def _successors(at):
    flow = ops.OPCODES[at.op].flow
    return [at.next] * bool(flow & ops.NEXT) + [at.target] * bool(flow & ops.TARGET)


def _instructions(function):
    """`pc:` can send a context to any of the plain ones, and tuning has hung others between them."""
    seen, waiting = set(), [*reversed(function.code), function.entry]
    while waiting:
        at = waiting.pop()
        if at not in seen:
            seen.add(at)
            yield at
            waiting += _successors(at) + ([at.plain] if isinstance(at, Fused) else [])


def _check_depths(at):
    opcode, function = ops.OPCODES[at.op], at.function
    pops = opcode.pops + at.operand * opcode.variadic
    _require(at, at.base == at.depth - pops, "its base is not below its operands")
    _require(at, at.base >= function.slot_count, "it pops a variable")
    _require(at, max(at.depth, at.base + max(opcode.pushes, 1)) <= function.frame_size, "it overflows the frame")
    for successor in _successors(at):
        _require(at, successor.depth == at.base + opcode.pushes, f"<{successor.pc}> expects another depth")
    if isinstance(at, Fused):
        _require(at, (at.plain.pc, at.plain.depth) == (at.pc, at.depth), "it falls back on another place")


def _check_flow(at):
    """Only the instructions that go back look for Ctrl-C, so no other may close a loop."""
    flow = ops.OPCODES[at.op].flow
    if flow & ops.NEXT:
        _require(at, at.next.pc > at.pc, "it runs off the end, or backward")
    if flow & ops.TARGET and not flow & ops.BACK:
        _require(at, at.target.pc > at.pc, "it jumps backward")


def _check_slots(at, outer):
    spelling, owner = ops.OPCODES[at.op].spelling, at.function
    slots = list(at.callee().captures) if at.op == ops.CREATE_CLOSURE else []
    if any(mark in spelling for mark in ["$s", "$w", "$c", "Temp: $i"]):
        slots.append(at.operand)
    if "temp $j" in spelling:
        slots.append(at.second)
    if "$c" in spelling:  # the limit follows the counter, and then the step if it is not a literal
        slots.append(at.operand + (1 if at.second else 2))
    if "outer: $m" in spelling:
        for _ in range(at.second):
            _require(at, owner in outer, "there are not that many outer contexts")
            owner = outer[owner]
    if "$j in vector" in spelling:
        places = [(each.slot, each.index) for each in at.names.visible()]
        _require(at, (at.operand, at.second) in places, "no variable is at that place in a vector")
    for slot in slots:
        _require(at, 0 <= slot < owner.slot_count, f"there is no slot {slot + 1}")


def _check_callee(at):
    if at.op == ops.CREATE_CLOSURE:
        _require(at, len(at.callee().captures) == at.callee().copied_count, "the block expects other copied values")
    if at.op in (ops.CALL, ops.PRIMITIVE, ops.STACK_PRIMITIVE):
        _require(at, at.literal.arity == at.operand, "the callee takes another number of arguments")
