"""From a source to a Program, by way of SmiLang's own compiler."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from smilang.compiler.linking import Options
from smilang.compiler.scopes import OUTER_CONTEXTS, VECTORS
from smilang.course.chapters import Chapter, Refusal
from smilang.course.converting import Converter, Method, Send, array_of
from smilang.course.kit import Function, Instruction
from smilang.course.language import Language
from smilang.rlib import hoststack
from smilang.running import reports
from smilang.running.launch import Launch
from smilang.running.settings import Settings
from smilang.running.usage import UsageError
from smilang.syntax import nodes
from smilang.syntax.encoding import MAX_SOURCE_SIZE, read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Unit
from smilang.syntax.parser import parse


@dataclass
class Program:
    """`functions` are all that it can reach, and the first is the one to run. Only `lookup` has methods and sends."""

    name: str
    unit: Unit
    functions: list[Function]
    methods: list[Method]
    sends: list[Send]

    @property
    def text(self) -> str:
        return _decoded(self.unit.source.text)

    def line_at(self, offset: int) -> int:
        return self.unit.source.text.count("\n", 0, offset) + 1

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
        compiled, methods = _with_timed_extensions(unit)
        launch = Launch(compiled, Settings(), options, _encoded(entry), list(map(str, integers)))
        if launch.definition is None:
            raise Refusal(f"{name} has no code to run")
        converter = Converter(language, options.scheme)
        converter.function(launch.compiler.compile(launch.definition))
        for method, (owner, is_late) in methods.items():
            converter.add_method(launch.compiler.compile(method), method, owner, is_late)
        functions = converter.convert()
    except CompileError as error:
        raise Refusal(_decoded(reports.of_compile_error(error)).rstrip("\n"), 3) from None
    except UsageError as error:
        raise Refusal(_decoded(error.message)) from None
    if integers:
        functions.insert(0, _caller_of(functions[0], integers))
    return Program(name, unit, functions, converter.methods, converter.sends)


def _caller_of(function: Function, integers: Sequence[int]) -> Function:
    """The booklet's interpreters start only a function that takes no arguments."""
    instructions = [Instruction("push_smi", (integer,), f"push {integer}") for integer in integers]
    instructions.append(Instruction("call_function", (function,), f"call {function.name}"))
    instructions.append(Instruction("return_top", (), "returnTop"))
    return Function("script", 0, 0, len(integers), array_of(instructions))


def _with_timed_extensions(unit: Unit) -> tuple[Unit, dict[nodes.Definition, tuple[str, bool]]]:
    """In the lookup exercise, an `extend` amid the script takes effect when the script gets there, as in the REPL.

    The compiler would refuse a method that is defined twice. So it is shown a subclass that has the new methods, and
    a string in the script at the place of each. Also answers each method's class, and whether it is defined so late.
    """
    script, classes, methods = unit.script, [], {}
    statements = list(script.statements) if script else []
    start, end = (statements[0].start, statements[-1].start) if statements else (0, 0)
    for each in unit.classes:
        owner, is_late = each.name.name, each.superclass is None and start < each.start < end
        if is_late:
            name = nodes.Name(each.name.start, each.name.end, f"{owner}_{each.start}")
            above = nodes.Name(name.start, name.end, "Object" if owner == "Integer" else owner)
            moved = [
                nodes.Definition(method.start, method.end, method.selector, True, method.body, unit.source, name.name)
                for method in each.methods
            ]
            statements += [nodes.StringLiteral(method.start, method.end, "") for method in moved]
            each = nodes.ClassDefinition(
                each.start, each.end, name, above, each.variables, [], moved, unit.source, False
            )
        classes.append(each)
        methods.update(dict.fromkeys(each.methods, (owner, is_late)))
    if script is not None and any(is_late for _, is_late in methods.values()):
        statements.sort(key=lambda statement: statement.start)
        script = nodes.Block(script.start, script.end, [], script.temporaries, statements)
        unit = Unit(unit.source, unit.definitions, script, classes)
    return unit, methods


def _encoded(text: str) -> str:
    """The compiler's text is UTF-8, one byte to a character."""
    return text.encode("utf-8", "replace").decode("latin-1")


def _decoded(text: str) -> str:
    return text.encode("latin-1").decode("utf-8", "replace")
