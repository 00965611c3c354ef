"""Where a step stored a value.

To compare a box with its last version misses some stores: the same value again, a text that starts as the old one did,
a slot that the box leaves out. So this goes by the instruction.
"""

from __future__ import annotations

from typing import NamedTuple

from smilang.activations.callstack import Cursor
from smilang.activations.contexts import Context
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.bytecode.variables import NOT_IN_A_VECTOR
from smilang.tools.stepper import Stepper
from smilang.values.arrays import Array
from smilang.values.simple import Smi
from smilang.values.strings import String, Symbol
from smilang.values.tables import HashTable
from smilang.values.value import Field, Value

_REPLACE_THEIR_OPERANDS = (ops.PRIMITIVE, ops.STACK_PRIMITIVE, ops.WORLD_PRIMITIVE, ops.PUSH_INST_VAR, ops.MAKE_ARRAY)


class Store(NamedTuple):
    """`holder` is an object, a context or a global's cell, or None for the active activation. `slot` counts from 0."""

    holder: Value | None
    slot: int


def stores_of(stepper: Stepper, at: Instruction, operands: list[Value]) -> list[Store]:
    """The stepper has just run `at`, which neither failed nor left its activation."""
    if at.op == ops.STORE_TEMP:
        return [Store(None, at.operand)]
    if at.op == ops.STORE_VECTOR_TEMP:
        return [Store(stepper.top().slot(at.operand), at.second)]
    if at.op == ops.STORE_REMOTE_TEMP:
        context = stepper.top().known_context()
        for _ in range(at.second):
            assert context is not None
            context = context.outer
        return [Store(context, at.operand)]
    if at.op == ops.STORE_INST_VAR:
        assert isinstance(at.literal, Field)
        return [Store(operands[1], at.literal.index)]
    if at.op == ops.STORE_GLOBAL:
        return [Store(at.literal, 0)]
    if at.op in _REPLACE_THEIR_OPERANDS:
        return [Store(None, at.next.depth - 1), *_by_a_primitive(stepper, at.name_of_callee(), operands)]
    return []


def cursor_on(stepper: Stepper, context: Context | None) -> Cursor:
    cursor = stepper.top()
    return cursor if context is None or cursor.known_context() is context else stepper.frames.stack.cursor_at(context)


def _by_a_primitive(stepper: Stepper, selector: str, operands: list[Value]) -> list[Store]:
    if selector in ("_entryMadeFor:", "_findOrAdd:hash:", "_add:hash:"):
        table, entry = operands[0], stepper.top().slot(stepper.instruction.depth - 1)
        assert isinstance(table, HashTable) and isinstance(entry, Smi)
        return [Store(table, entry.value - 1)] if entry.value == table.used else []
    if selector not in ("at:put:", "_valueAt:put:", "_slotAt:put:", "_tempNamed:put:"):
        return []
    holder, key = operands[:2]
    if isinstance(holder, (Array, HashTable, Context)) and isinstance(key, Smi):
        return [Store(holder, key.value - 1)]
    if not (isinstance(holder, Context) and isinstance(key, (String, Symbol))):
        return []
    cursor, name = cursor_on(stepper, holder), key.name if isinstance(key, Symbol) else key.text()
    return [
        Store(holder, each.slot) if each.index == NOT_IN_A_VECTOR else Store(cursor.slot(each.slot), each.index)
        for each in cursor.site().names.visible()
        if each.name == name and each.is_own
    ][:1]
