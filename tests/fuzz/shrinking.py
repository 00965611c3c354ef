"""Cuts a program down while it still shows a fault. It works on the text, so it serves every generator."""

import time

from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from tests.fuzz.runners import parsed

_MOST_TRIES = 4000


def shrink(source, fault, seconds=600, goal=0):
    """Answers the smallest source found in that time, or the first shorter than `goal`, and the fault that it shows."""
    tries, position, last_round, deadline = 0, 0, None, time.monotonic() + seconds
    text = source.encode(errors="surrogateescape")  # nodes count bytes
    cuts = _shortening_cuts(source, text)
    while tries < _MOST_TRIES and time.monotonic() < deadline and len(source) >= goal:
        if position >= len(cuts):
            if source == last_round:
                break
            position, last_round = 0, source
            continue
        tries += 1
        start, end, new = cuts[position]
        shorter = text[:start] + new + text[end:]
        candidate = shorter.decode(errors="surrogateescape")
        found = fault.again(candidate)
        if found is not None and found.summary == fault.summary:
            source, text, fault = candidate, shorter, found
            cuts = _shortening_cuts(source, text)
        else:
            position += 1
    return source, fault


def _shortening_cuts(source, text):
    """Outer cuts come before inner ones."""
    try:
        cuts = list(_cuts(parsed(source), text))
    except CompileError:
        sizes = [len(text) >> halvings for halvings in range(1, len(text).bit_length())]
        cuts = [(start, start + size, b"") for size in sizes for start in range(0, len(text), size)]
    return [(start, end, new) for start, end, new in dict.fromkeys(cuts) if len(new) < end - start]


def _cuts(unit, text):
    """The script's statements go first, since a definition can go only when nothing calls it."""
    for statement in unit.script.statements if unit.script is not None else []:
        yield _without(statement, text)
    for each in unit.classes:
        yield each.start, each.end, b""
    definitions = unit.definitions + [method for each in unit.classes for method in each.methods]
    for definition in definitions:
        yield text.rfind(b"\n", 0, definition.start) + 1, definition.body.end + 1, b""
    for root in [unit.script] * (unit.script is not None) + [each.body for each in definitions]:
        yield from _cuts_inside(root, text)
    for name in [name for each in unit.classes for name in each.variables + each.class_variables]:
        yield name.start, name.end + 1, b""


def _without(statement, text):
    rest = text[statement.end :]
    return statement.start, len(text) - len(rest.removeprefix(b".").lstrip()), b""


def _cuts_inside(node, text):
    if isinstance(node, nodes.Block):
        for statement in node.statements:
            yield _without(statement, text)
        for name in node.temporaries:
            yield name.start, name.end + 1, b""
    for child in _children(node):
        if not isinstance(child, nodes.Message):
            for simplest in [b"0", b"true"]:
                yield child.start, child.end, simplest
            for part in _parts(child, 3):
                yield child.start, child.end, text[part.start : part.end]
        yield from _cuts_inside(child, text)


def _children(node):
    if isinstance(node, nodes.Block):
        return node.statements
    return _nodes_in(list(vars(node).values()))


def _nodes_in(value):
    if isinstance(value, list):
        return [node for each in value for node in _nodes_in(each)]
    return [value] if isinstance(value, nodes.Node) else []


def _parts(node, depth):
    """The expressions that could stand in for the one they are in."""
    for child in _children(node) if depth else []:
        if not isinstance(child, nodes.Message):
            yield child
        yield from _parts(child, depth - 1)
