"""Sends that need no activation, because the method only reads or writes a variable, or answers what it has.

Such a method can neither fail nor send anything, so no traceback or context can miss it.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Annotation, Function, Instruction
from smilang.compiler.linking import Linker
from smilang.engines import lookup, operations, sending
from smilang.engines.frames import Frames
from smilang.rlib.objectmodel import specialize
from smilang.syntax import nodes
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


class _Shortcut(Annotation):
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


class Shortcuts(object):
    """Chooses the sends that become `quickSend`: those that may reach such a method."""

    def __init__(self, linker):
        # type: (Linker) -> None
        self.linker = linker
        self.verdicts = {}  # type: dict[str, bool]

    def may_serve(self, send):
        # type: (Instruction) -> bool
        """A run that counts its calls has to make them all. A write to a context can change what `super` stands for."""
        site = lookup.send_site_of(send)
        if send.function.counted or send.operand > 1 or site.above is not None:
            return False
        if site.selector.name not in self.verdicts:
            self.verdicts[site.selector.name] = self._may_be_trivial(site.selector.name)
        return self.verdicts[site.selector.name]

    def _may_be_trivial(self, selector):
        # type: (str) -> bool
        """The library's methods are not even parsed until they are sent, so any of them may be."""
        owners = self.linker.namespace.definers.get(selector, [])
        for owner in owners:
            method = self.linker.world.methods.find(owner, selector)
            if method is None or _looks_trivial(method.definition().body.statements):
                return True
        return len(owners) == 0


def _looks_trivial(statements):
    # type: (list[nodes.Node]) -> bool
    for statement in statements:
        if isinstance(statement, nodes.Return):
            statement = statement.value
        elif isinstance(statement, nodes.Assignment):
            statement = statement.value
        if isinstance(statement, nodes.Chain) or isinstance(statement, nodes.Call):
            return False
    return len(statements) <= 1


def find_shortcut(function):
    # type: (Function) -> None
    code = function.code
    for kind, opcodes, slots in _FORMS:
        if len(code) == len(opcodes) and [each.op for each in code] == opcodes:
            has_slots = [each.operand for each in code if each.op == ops.PUSH_TEMP] == slots
            if has_slots and function.arity == (2 if kind == _WRITES else 1):
                function.shortcut = _Shortcut(kind, code[2 if kind == _WRITES else len(code) - 2].literal)


@specialize.argtype(0)
def send(frames, at):
    # type: (Frames, Instruction) -> Instruction
    """`at` is the plain send, which is also what runs if there is no method."""
    receiver, function = frames.peek(at.operand), sending.look_up(frames, at)
    if function is None:
        return at
    shortcut = function.shortcut
    if shortcut is None:
        return operations.call(frames, at, function, None)
    assert isinstance(shortcut, _Shortcut)
    if shortcut.kind == _WRITES:
        write_field(receiver, shortcut.field(), frames.pop())
    elif shortcut.kind != _ANSWERS_SELF:
        frames.pop()
        frames.push(read_field(receiver, shortcut.field()) if shortcut.kind == _READS else shortcut.literal)
    return at.next
