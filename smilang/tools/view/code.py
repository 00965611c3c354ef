"""The code that a page shows: sources, listings, and the stretch of source that each instruction is for."""

from __future__ import annotations

from itertools import accumulate
from typing import Iterator

from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.listing import spell
from smilang.bytecode.places import Place
from smilang.compiler.scopes import VECTORS
from smilang.syntax import nodes
from smilang.syntax.source import Source
from smilang.tools.view.boxes import Table
from smilang.tools.view.recording import Recording
from smilang.tools.view.text import decoded, one_line


class SourceText:
    """The source of a pane: some files, one after another. The VM counts bytes, and a browser counts UTF-16 units."""

    def __init__(self, definitions: list[nodes.Definition], first: Source | None = None) -> None:
        sources = dict.fromkeys(([first] if first else []) + [each.source for each in definitions])
        self.text = "\n".join(source.text for source in sources)
        self._starts = dict(zip(sources, accumulate((len(source.text) + 1 for source in sources), initial=0)))
        self._expressions = {
            (each.source, *key): span for each in definitions for key, span in _expressions(each.body)
        }

    def files(self) -> list[tuple[str, int]]:
        """The name of each, and the index of its first line."""
        counts = (source.text.count("\n") + 1 for source in self._starts)
        return list(zip((decoded(source.name) for source in self._starts), accumulate(counts, initial=0)))

    def spans(self, instructions: list[Instruction]) -> dict[Instruction, list[int]]:
        """Four offsets each: the start of the expression, the start and end of its token, and the expression's end."""
        spans = {each: self._span(each.place) for each in instructions if each.place.source in self._starts}
        units, previous, count = {}, 0, 0
        for offset in sorted({offset for span in spans.values() for offset in span}):
            count += len(decoded(self.text[previous:offset]).encode("utf-16-le")) // 2
            units[offset], previous = count, offset
        return {each: [units[offset] for offset in span] for each, span in spans.items()}

    def _span(self, place: Place) -> list[int]:
        start, end = self._expressions.get((place.source, place.start, place.end), (place.start, place.end))
        return [self._starts[place.source] + offset for offset in [start, place.start, place.end, end]]


class Code:
    """Numbers the instructions and the functions that one engine ran."""

    def __init__(self, program: SourceText, prelude: SourceText, recording: Recording) -> None:
        self._texts = [program, prelude]
        self._scheme = recording.launch.compiler.options.scheme
        self._name = recording.labels.function
        self._instructions: Table[Instruction] = Table()

    def number(self, instruction: Instruction | None) -> int | None:
        return None if instruction is None else self._instructions.index(instruction)

    def as_json(self) -> dict[str, object]:
        functions: Table[Function] = Table()
        instructions = self._instructions.items()
        spans = {each: span for text in self._texts for each, span in text.spans(instructions).items()}
        return {
            "instructions": [
                {
                    "function": functions.index(each.function),
                    "pc": each.pc,
                    "spelling": self._spell(each),
                    "span": spans[each],
                }
                for each in instructions
            ],
            "functions": [
                {"name": self._name(each), "builtIn": each.is_built_in, "code": list(map(self._spell, each.code))}
                for each in functions.items()
            ],
        }

    def _spell(self, instruction: Instruction) -> str:
        return one_line(spell(instruction, self._scheme == VECTORS))


def _expressions(node: object) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """An instruction's place is one token, such as a selector. This pairs each such token with its whole expression."""
    if isinstance(node, (nodes.Chain, nodes.Call)):
        for message in node.messages if isinstance(node, nodes.Chain) else [node.message]:
            yield (message.start, message.selector_end), (node.start, message.end)
    elif isinstance(node, nodes.Assignment):
        yield from (((target.start, target.end), (target.start, node.end)) for target in node.targets)
    elif isinstance(node, nodes.Return):
        yield (node.start, node.start + 1), (node.start, node.end)
    for part in node if isinstance(node, list) else vars(node).values():
        if isinstance(part, (nodes.Node, list)):
            yield from _expressions(part)
