"""Sends that need no activation, because the method only reads or writes a variable, or answers what it has.

Such a method can neither fail nor send anything, so no traceback or context can miss it.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction, Notes
from smilang.engines import lookup, operations, sending
from smilang.engines.frames import Frames
from smilang.rlib import jit
from smilang.rlib.objectmodel import specialize
from smilang.values.instances import read_field, write_field
from smilang.values.value import Field, Value

_READS, _WRITES, _ANSWERS_LITERAL, _ANSWERS_SELF = range(4)

# The instructions of each kind of method, and the slots that its pushTemps read.
_FORMS = [
    (_READS, [ops.PUSH_TEMP, ops.PUSH_INST_VAR, ops.RETURN_TOP], [0]),
    (_WRITES, [ops.PUSH_TEMP, ops.PUSH_TEMP, ops.STORE_INST_VAR, ops.POP, ops.PUSH_TEMP, ops.RETURN_TOP], [1, 0, 0]),
    (_ANSWERS_LITERAL, [ops.PUSH, ops.RETURN_TOP], []),
    (_ANSWERS_SELF, [ops.PUSH_TEMP, ops.RETURN_TOP], [0]),
]


class _Shortcut(Notes):
    _immutable_fields_ = ["kind", "literal"]

    def __init__(self, kind, literal):
        # type: (int, Value) -> None
        self.kind = kind
        self.literal = literal

    def field(self):
        # type: () -> Field
        field = self.literal
        assert isinstance(field, Field)
        return field


def find_shortcut(function):
    # type: (Function) -> None
    """A run that counts its calls has to make them all."""
    function.takes_shortcuts = not function.counted
    code = function.code
    for kind, opcodes, slots in _FORMS:
        if len(code) == len(opcodes) and [each.op for each in code] == opcodes:
            has_slots = [each.operand for each in code if each.op == ops.PUSH_TEMP] == slots
            if has_slots and function.arity == (2 if kind == _WRITES else 1):
                function.shortcut = _Shortcut(kind, code[2 if kind == _WRITES else len(code) - 2].literal)


@specialize.argtype(0)
def send(frames, at):
    # type: (Frames, Instruction) -> Instruction
    site, receiver = lookup.send_site_of(at), frames.peek(at.operand)
    if jit.we_are_jitted():  # A loop would keep the counters in a register, though it never uses them.
        function = lookup.known_target(site, receiver.class_of())
    else:
        function = lookup.target_of(site, receiver.class_of(), frames.stack.counters)
    if function is None:
        return sending.send(frames, at)
    shortcut = function.shortcut
    if shortcut is None or site.above is not None:  # A write to a context may have changed what `super` stands for.
        return operations.call(frames, at, function, None)
    assert isinstance(shortcut, _Shortcut)
    if shortcut.kind == _WRITES:
        write_field(receiver, shortcut.field(), frames.pop())
    elif shortcut.kind != _ANSWERS_SELF:
        frames.pop()
        frames.push(read_field(receiver, shortcut.field()) if shortcut.kind == _READS else shortcut.literal)
    return at.next
