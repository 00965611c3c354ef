"""Makes every small change to the bodies that a student writes."""

import ast
from typing import NamedTuple

from smilang.course.skeletons import exercises_in, solved


def _both_ways(*pairs):
    return {one: other for pair in pairs for one, other in (pair, pair[::-1])}


OPERATORS = _both_ways(
    (ast.Add, ast.Sub), (ast.Mult, ast.BitAnd), (ast.Lt, ast.LtE), (ast.Gt, ast.GtE), (ast.Eq, ast.NotEq),
    (ast.Is, ast.IsNot), (ast.In, ast.NotIn), (ast.And, ast.Or),
)  # fmt: skip
NAMES = _both_ways(
    ("pop", "top"), ("stack_pointer", "frame_pointer"), ("num_arguments", "num_temporaries"), ("left", "right"),
    ("WRAPPER", "CLOSURE"), ("NOT_WRAPPED", "NO_CLOSURE"), ("SAVED_PC", "SAVED_STACK_POINTER"), ("min", "max"),
    ("retain", "release"), ("MARKED", "UNMARKED"), ("space_start", "next_word"), ("cached_class", "cached_method"),
)  # fmt: skip


class Mutant(NamedTuple):
    name: str
    source: str


def _changed(node, **fields):
    return type(node)(**{**vars(node), **fields})


def _variants(node):
    if isinstance(node, list) and node and isinstance(node[0], ast.stmt):
        yield from ([*node[:at], node[at + 1], node[at], *node[at + 2 :]] for at in range(len(node) - 1))
    if isinstance(node, ast.BinOp) and ast.unparse(node.right) == "LENGTH":  # which is 0
        yield from (node.right, ast.BinOp(node, ast.Add(), ast.Constant(1)))
        return
    if isinstance(node, (ast.Assign, ast.AugAssign, ast.Expr, ast.Raise, ast.Return, ast.Break)):
        yield ast.Pass()
    if isinstance(node, ast.Constant) and type(node.value) in (int, bool):
        values = [not node.value] if isinstance(node.value, bool) else [node.value + 1, node.value - 1]
        yield from map(ast.Constant, values)
    if isinstance(node, (ast.BinOp, ast.AugAssign, ast.BoolOp)) and type(node.op) in OPERATORS:
        yield _changed(node, op=OPERATORS[type(node.op)]())
    if isinstance(node, ast.Compare):
        yield _changed(node, ops=[OPERATORS[type(node.ops[0])]()])
    if isinstance(node, ast.BinOp):
        yield from (node.left, node.right, ast.BinOp(node, ast.Add(), ast.Constant(1)))
        yield ast.BinOp(node, ast.Sub(), ast.Constant(1))
    if isinstance(node, ast.BoolOp):
        yield from node.values
    if isinstance(node, ast.UnaryOp):
        yield node.operand
    if isinstance(node, (ast.If, ast.IfExp, ast.While)):
        yield from (_changed(node, test=ast.Constant(value)) for value in (True, False))
    if isinstance(node, ast.While):
        yield ast.If(node.test, [each for each in node.body if "break" not in ast.unparse(each)], [])
    if isinstance(node, ast.For):
        for part in ("[1:]", "[:-1]"):
            yield _changed(node, iter=ast.parse(f"list({ast.unparse(node.iter)}){part}", mode="eval").body)
    if isinstance(node, ast.Name) and node.id in NAMES:
        yield ast.Name(NAMES[node.id])
    if isinstance(node, ast.Attribute) and node.attr in NAMES:
        yield _changed(node, attr=NAMES[node.attr])


def _places(holder, key):
    """Each node or list under `holder[key]`, as what holds it and its key. Messages and types are left alone."""
    value = holder[key]
    if isinstance(value, (ast.AST, list)):
        yield holder, key
    if isinstance(value, list):
        for index in range(len(value)):
            yield from _places(value, index)
    elif isinstance(value, ast.AST) and not isinstance(value, (ast.Raise, ast.Assert)):
        for field in value._fields:
            yield from _places(vars(value), field) if field in vars(value) and field != "annotation" else ()


def _change_from(before, after):
    """The first line that is new, or else the one that has gone or has moved down."""
    old, new = next((old.strip(), new.strip()) for old, new in zip(before, after) if old != new)
    if sorted(before) == sorted(after):
        return f"later {old}"
    return f"no {old}" if new == "pass" else f"{old[:-1]}: {new}" if new.endswith((" True:", " False:")) else new


def mutants(chapter):
    """Each is named by its exercise, its method and its change."""
    tree, found = ast.parse(solved(chapter)), {}
    for method in exercises_in(tree):
        del method.body[0]  # the docstring
        before = ast.unparse(method).splitlines()
        for holder, key in list(_places(vars(method), "body")):
            node = holder[key]
            for holder[key] in _variants(node):
                change = _change_from(before, ast.unparse(method).splitlines())
                found.setdefault(ast.unparse(tree), f"{chapter.name} {method.name}: {change}")
            holder[key] = node
    return [Mutant(name, source) for source, name in found.items()]
