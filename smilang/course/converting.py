"""From the compiler's instructions to the booklet's. The compiler counts slots from 0, and the booklet from 1."""

from __future__ import annotations

from typing import NamedTuple

from smilang.bytecode import code
from smilang.bytecode import opcodes as ops
from smilang.bytecode.listing import spell
from smilang.bytecode.variables import NOT_IN_A_VECTOR
from smilang.compiler.scopes import OUTER_CONTEXTS, VECTORS
from smilang.course.given import QUERIES, Selector
from smilang.course.kit import Array, Function, Instruction, Jump
from smilang.course.language import PRIMITIVES, Language
from smilang.library.primitives.collections import NEW_IN_A_METHOD
from smilang.syntax import nodes
from smilang.values.simple import FALSE, NIL, TRUE, Smi
from smilang.values.strings import Symbol
from smilang.values.value import Class

_JUMPS = {
    ops.JUMP: ("jump", "jump"),
    ops.JUMP_BACK: ("jump", "jumpBack"),
    ops.JUMP_IF_TRUE: ("jump_if_true", "jumpIfTrue"),
    ops.JUMP_IF_FALSE: ("jump_if_false", "jumpIfFalse"),
}
_ARRAY_INSTRUCTIONS = {"at:": "at", "at:put:": "at_put", "size": "size"}


class Method(NamedTuple):
    """One that `is_late` is defined by an instruction of the script."""

    class_name: str
    selector: str
    function: Function
    is_late: bool


class Send(NamedTuple):
    """`class_name` is that of the method in which it stands, or "". `start` is its place in the source."""

    selector: str
    num_arguments: int
    class_name: str
    is_super: bool
    start: int


def array_of(instructions: list[Instruction]) -> Array:
    array = Array(len(instructions))
    for pc, instruction in enumerate(instructions, 1):
        array[pc] = instruction
    return array


def _jump(op: int, target: int) -> Jump:
    """Its target is still a pc of the compiler's."""
    name, spelling = _JUMPS[op]
    return Jump(name, (target,), spelling)


def _primitive(selector: str) -> Instruction:
    return Instruction("primitive_operation", (PRIMITIVES[selector],), f"primitive: {selector}")


def _slot_names(original: code.Function) -> list[str]:
    names = ["temp vector"] * original.slot_count
    for each in original.code:
        if each.op == ops.START_COUNT:
            names[each.operand : each.operand + 2] = "(counter)", "(limit)"
    for scope in dict.fromkeys(each.names for each in original.code):
        for location in scope.visible():
            if location.index == NOT_IN_A_VECTOR and location.hops == 0:
                names[location.slot] = location.name
    # An argument that blocks share is copied into the temp vector, which is then all that has its name.
    return [name.replace("temp vector", "(shared)") for name in names[: original.arity]] + names[original.arity :]


class Converter:
    def __init__(self, language: Language, scheme: int) -> None:
        self.methods: list[Method] = []
        self.sends: list[Send] = []
        self._language = language
        self._scheme = scheme
        self._functions: dict[code.Function, Function] = {}
        self._waiting: list[code.Function] = []
        self._class_names: dict[code.Function, str] = {}
        self._methods_by_start: dict[int, Method] = {}

    def function(self, original: code.Function) -> Function:
        """It gets its instructions in `convert`."""
        if original not in self._functions:
            temporaries = original.slot_count - original.arity - original.copied_count
            size = max(each.depth + 2 * (each.op == ops.START_COUNT) for each in original.code)
            function = Function(original.name, original.arity, temporaries, size, temp_names=_slot_names(original))
            self._functions[original] = function
            self._waiting.append(original)
        return self._functions[original]

    def add_method(self, original: code.Function, definition: nodes.Definition, class_name: str, is_late: bool) -> None:
        method = Method(class_name, definition.selector, self.function(original), is_late)
        version = 1 + sum(each[:2] == method[:2] for each in self.methods)
        method.function.name = f"{class_name}>>{method.selector}" + f" (version {version})" * (version > 1)
        self.methods.append(method)
        self._class_names[original], self._methods_by_start[definition.start] = class_name, method

    def convert(self) -> list[Function]:
        while self._waiting:
            original = self._waiting.pop()
            self._functions[original].instructions = array_of(self._code(original))
        return list(self._functions.values())

    def _code(self, original: code.Function) -> list[Instruction]:
        instructions: list[Instruction] = []
        new_pcs = {}
        for each in original.code:
            new_pcs[each.pc] = len(instructions) + 1
            for instruction in self._instructions(each):
                instruction.span = each.place.start, each.place.end
                instructions.append(instruction)
        for pc, jump in enumerate(instructions, 1):
            if isinstance(jump, Jump):
                target = new_pcs[jump.operands[0]]
                jump.operands, jump.distance, jump.spelling = (target,), target - pc - 1, f"{jump.spelling} {target}"
        return instructions

    def _instructions(self, each: code.Instruction) -> list[Instruction]:
        op, slot, place = each.op, each.operand + 1, each.place
        plain: dict[int, tuple[object, ...]] = {
            ops.POP: ("pop",),
            ops.PUSH_TEMP: ("push_temp", slot),
            ops.STORE_TEMP: ("store_temp", slot),
            ops.RETURN_TOP: ("return_top",),
            ops.NON_LOCAL_RETURN_TOP: ("non_local_return_top",),
            ops.PUSH_REMOTE_TEMP: ("push_remote_temp", slot, each.second),
            ops.STORE_REMOTE_TEMP: ("store_remote_temp", slot, each.second),
            ops.CREATE_TEMP_VECTOR: ("create_temp_vector", each.operand),
            ops.PUSH_VECTOR_TEMP: ("push_vector_temp", each.second + 1, slot),
            ops.STORE_VECTOR_TEMP: ("store_vector_temp", each.second + 1, slot),
            ops.MAKE_ARRAY: ("make_array", each.operand),
        }
        if op == ops.CREATE_TEMP_VECTOR and self._scheme == OUTER_CONTEXTS:
            raise self._language.outside(place.start, place.end, "a block that uses a variable of a loop")
        if op in plain:
            return self._as(each, *plain[op])
        if op in _JUMPS:
            return [_jump(op, each.target.pc)]
        if op in (ops.START_COUNT, ops.NEXT_COUNT):
            return self._counting(each)
        if op in (ops.PUSH_INST_VAR, ops.STORE_INST_VAR):
            name = "push_inst_var" if op == ops.PUSH_INST_VAR else "store_inst_var"
            return self._as(each, name, each.literal.print_string())
        if op == ops.PUSH:
            return self._push(each)
        if op == ops.CALL and not each.callee().is_built_in:
            return self._as(each, "call_function", self.function(each.callee()))
        return self._closure(each) if op == ops.CREATE_CLOSURE else self._message(each)

    def _as(self, each: code.Instruction, name: object, *operands: object) -> list[Instruction]:
        return [Instruction(str(name), operands, spell(each, self._scheme == VECTORS))]

    def _counting(self, each: code.Instruction) -> list[Instruction]:
        """A counting loop becomes a test at its top, and an addition at its end. The limit is in the next slot."""
        counter, step = each.operand + 1, each.second
        if step == 0:
            raise self._language.outside(each.place.start, each.place.end, "a step that is 0, or is not a literal,")
        push_counter = Instruction("push_temp", (counter,), f"pushTemp: {counter}")
        if each.op == ops.START_COUNT:
            push_limit = Instruction("push_temp", (counter + 1,), f"pushTemp: {counter + 1}")
            test = _primitive("<=" if step > 0 else ">=")
            return [push_counter, push_limit, test, _jump(ops.JUMP_IF_FALSE, each.target.pc)]
        add = [push_counter, Instruction("push_smi", (step,), f"push {step}"), _primitive("+")]
        store = [Instruction("store_temp", (counter,), f"storeTemp: {counter}"), Instruction("pop", (), "pop")]
        return [*add, *store, _jump(ops.JUMP_BACK, each.target.pc - 1)]

    def _push(self, each: code.Instruction) -> list[Instruction]:
        literal, place = each.literal, each.place
        if isinstance(literal, Smi):
            return self._as(each, "push_smi", literal.value)
        if self._language.chapter.is_jit:
            raise self._language.outside(place.start, place.end, "using the value of this, which may be nil,")
        if isinstance(literal, Class):  # The message that follows is `new`, or an Array's `new:`.
            name = place.source.between(place.start, place.end)
            return [Instruction("new_instance", (name,), f"new {name}")] if self._language.chapter.has_classes else []
        if isinstance(literal, Symbol):
            return self._as(each, "push_smi", Selector(literal.print_string()[1:]))
        if literal in (NIL, TRUE, FALSE):
            return self._as(each, "push_smi", None if literal is NIL else literal is TRUE)
        method = self._methods_by_start[place.start]  # The string marks where the script defines it.
        return [Instruction("define", method[:3], f"define {method.function.name}")]

    def _closure(self, each: code.Instruction) -> list[Instruction]:
        block, place = each.callee(), each.place
        if self._scheme == OUTER_CONTEXTS:
            if block.captures:
                raise self._language.outside(place.start, place.end, "a block that uses a variable of a loop")
            return self._as(each, "create_closure", self.function(block))
        if len(block.captures) > 1:
            construct = "a block that uses variables of two outer scopes"
            raise self._language.outside(place.start, place.end, construct, ", where a closure has one temp vector")
        vector_index = block.captures[0] + 1 if block.captures else None
        return self._as(each, "create_vector_closure", self.function(block), vector_index)

    def _message(self, each: code.Instruction) -> list[Instruction]:
        """Whether the compiler made it a primitive, a send or a call to a built-in, the selector decides here."""
        message, chapter = self._language.messages[each.place.start], self._language.chapter
        selector, count = message.selector, len(message.arguments)
        if selector in PRIMITIVES:
            return [_primitive(selector)]
        if chapter.has_closures:
            return self._as(each, "activate_closure")
        if selector in QUERIES:
            return [Instruction("query", (selector, count), f"primitive: {selector}")]
        if chapter.has_heap and selector == "new:":
            return [Instruction("new_array", (None if each.literal is NEW_IN_A_METHOD else 0,), "primitive: new:")]
        if chapter.has_heap:
            return [Instruction(_ARRAY_INSTRUCTIONS[selector], (), f"primitive: {selector}")]
        if selector == "new":
            return []
        is_super = message.start in self._language.sent_to_super
        self.sends.append(Send(selector, count, self._class_names.get(each.function, ""), is_super, message.start))
        return [Instruction("site", (len(self.sends) - 1,), f"send {selector}" + " to super" * is_super)]
