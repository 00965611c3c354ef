"""All of the course's contact with SmiLang's compiler: from a source to the booklet's functions and instructions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from smilang.bytecode import code
from smilang.bytecode import opcodes as ops
from smilang.bytecode.listing import spell
from smilang.bytecode.variables import NOT_IN_A_VECTOR
from smilang.compiler.linking import Options
from smilang.compiler.scopes import OUTER_CONTEXTS, VECTORS
from smilang.course.chapters import Chapter, Refusal
from smilang.course.kit import Array, Function, Instruction
from smilang.course.language import JIT_PRIMITIVES, PRIMITIVES, Language
from smilang.rlib import hoststack
from smilang.running import reports
from smilang.running.launch import Launch
from smilang.running.settings import Settings
from smilang.running.usage import UsageError
from smilang.syntax.encoding import MAX_SOURCE_SIZE, read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Unit
from smilang.syntax.parser import parse
from smilang.values.simple import Smi


@dataclass
class Program:
    """`functions` are all that it can reach, and the first is the one to run."""

    name: str
    unit: Unit
    functions: list[Function]

    @property
    def text(self) -> str:
        return _decoded(self.unit.source.text)

    def in_characters(self, span: tuple[int, int]) -> tuple[int, int]:
        start, end = (len(_decoded(self.unit.source.text[:offset])) for offset in span)
        return start, end


def read_program(
    path: Path, chapter: Chapter, name: str = "", entry: str = "", integers: Sequence[int] = ()
) -> Program:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_SOURCE_SIZE + 1)
    except OSError as error:
        raise Refusal(f"cannot read {path}: {error.strerror}") from None
    return compile_program(name or str(path), raw, chapter, entry, integers)


def compile_program(name: str, raw: bytes, chapter: Chapter, entry: str = "", integers: Sequence[int] = ()) -> Program:
    """Raises a Refusal that names the cause if the program is wrong, or is not in the chapter's language."""
    options = Options()
    options.scheme = OUTER_CONTEXTS if chapter.has_contexts else VECTORS
    options.tuned = False
    options.answers_last = True
    hoststack.allow_deep_recursion()
    try:
        unit = parse(read_source(_encoded(name), raw.decode("latin-1")))
        language = Language(chapter, unit)
        language.check()
        launch = Launch(unit, Settings(), options, _encoded(entry), list(map(str, integers)))
        if launch.definition is None:
            raise Refusal(f"{name} has no code to run")
        functions = _Converter(language, options.scheme).convert(launch.compiler.compile(launch.definition))
    except CompileError as error:
        raise Refusal(_decoded(reports.of_compile_error(error)).rstrip("\n"), 3) from None
    except UsageError as error:
        raise Refusal(_decoded(error.message)) from None
    return Program(name, unit, [_caller_of(functions[0], integers), *functions] if integers else functions)


def _caller_of(function: Function, integers: Sequence[int]) -> Function:
    """The booklet's interpreters start only a function that takes no arguments."""
    instructions = [Instruction("push_smi", (integer,), f"push {integer}") for integer in integers]
    instructions.append(Instruction("call_function", (function,), f"call {function.name}"))
    instructions.append(Instruction("return_top", (), "returnTop"))
    return Function("script", 0, 0, len(integers), _array_of(instructions))


def _array_of(instructions: list[Instruction]) -> Array:
    array = Array(len(instructions))
    for pc, instruction in enumerate(instructions, 1):
        array[pc] = instruction
    return array


class _Converter:
    """The compiler counts slots from 0, and the booklet from 1."""

    def __init__(self, language: Language, scheme: int) -> None:
        self._language = language
        self._scheme = scheme
        self._functions: dict[code.Function, Function] = {}
        self._waiting: list[code.Function] = []

    def convert(self, entry: code.Function) -> list[Function]:
        self._function(entry)
        while self._waiting:
            original = self._waiting.pop()
            self._functions[original].instructions = _array_of([self._instruction(each) for each in original.code])
        return list(self._functions.values())

    def _function(self, original: code.Function) -> Function:
        if original not in self._functions:
            names = ["temp vector"] * original.slot_count
            for location in original.code[-1].names.visible():
                if location.index == NOT_IN_A_VECTOR and location.hops == 0:
                    names[location.slot] = location.name
            # An argument that blocks share is copied into the temp vector, which is then all that has its name.
            names[: original.arity] = [name.replace("temp vector", "(shared)") for name in names[: original.arity]]
            temporaries = original.slot_count - original.arity - original.copied_count
            size = max(each.depth for each in original.code)
            self._functions[original] = Function(original.name, original.arity, temporaries, size, temp_names=names)
            self._waiting.append(original)
        return self._functions[original]

    def _instruction(self, each: code.Instruction) -> Instruction:
        name, *operands = self._meaning(each)
        is_primitive = name == "primitive_operation"
        spelling = f"primitive: {operands[0]}" if is_primitive else spell(each, self._scheme == VECTORS)
        return Instruction(str(name), tuple(operands), spelling, (each.place.start, each.place.end))

    def _meaning(self, each: code.Instruction) -> tuple[object, ...]:
        """The instruction's name in the course, and its operands."""
        op, slot, place = each.op, each.operand + 1, each.place
        plain: dict[int, tuple[object, ...]] = {
            ops.POP: ("pop",),
            ops.PUSH_TEMP: ("push_temp", slot),
            ops.STORE_TEMP: ("store_temp", slot),
            ops.RETURN_TOP: ("return_top",),
            ops.ACTIVATE_CLOSURE: ("activate_closure",),
            ops.NON_LOCAL_RETURN_TOP: ("non_local_return_top",),
            ops.PUSH_REMOTE_TEMP: ("push_remote_temp", slot, each.second),
            ops.STORE_REMOTE_TEMP: ("store_remote_temp", slot, each.second),
            ops.CREATE_TEMP_VECTOR: ("create_temp_vector", each.operand),
            ops.PUSH_VECTOR_TEMP: ("push_vector_temp", each.second + 1, slot),
            ops.STORE_VECTOR_TEMP: ("store_vector_temp", each.second + 1, slot),
            ops.JUMP: ("jump", each.target.pc),
            ops.JUMP_BACK: ("jump", each.target.pc),
            ops.JUMP_IF_FALSE: ("jump_if_false", each.target.pc),
        }
        if op in plain:
            return plain[op]
        if op == ops.PUSH:
            if not isinstance(each.literal, Smi):
                raise self._language.outside(place.start, place.end, "using the value of this, which may be nil,")
            return "push_smi", each.literal.value
        if op == ops.CALL and not each.callee().is_built_in:
            return "call_function", self._function(each.callee())
        if op == ops.CREATE_CLOSURE:
            if self._scheme == OUTER_CONTEXTS:
                return "create_closure", self._function(each.callee())
            captures = each.callee().captures
            if len(captures) > 1:
                construct = "a block that uses variables of two outer scopes"
                raise self._language.outside(place.start, place.end, construct, ", where a closure has one temp vector")
            return "create_vector_closure", self._function(each.callee()), captures[0] + 1 if captures else None
        # Whether the compiler made it a primitive or a call to a built-in, the booklet has one instruction for it.
        selector = place.source.between(place.start, place.end)
        assert selector in PRIMITIVES or selector in JIT_PRIMITIVES, spell(each, False)
        return "primitive_operation", PRIMITIVES.get(selector, selector)


def _encoded(text: str) -> str:
    """The compiler's text is UTF-8, one byte to a character."""
    return text.encode("utf-8", "replace").decode("latin-1")


def _decoded(text: str) -> str:
    return text.encode("latin-1").decode("utf-8", "replace")
