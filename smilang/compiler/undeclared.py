"""A script may assign to a name without declaring it, as in a Smalltalk playground. This finds those names."""

from smilang.syntax import nodes

BEFORE_THE_TEXT = -1


def undeclared_names(script):
    # type: (nodes.Block) -> list[nodes.Name]
    """The first assignment to each, in the order of the text."""
    finder = _Finder()
    finder.visit(script)
    return finder.found


class _Finder(object):
    def __init__(self):
        # type: () -> None
        self.found = []  # type: list[nodes.Name]
        self._declarations = {}  # type: dict[str, int]  # how many of each name are in scope

    def visit(self, node):
        # type: (nodes.Node) -> None
        if isinstance(node, nodes.Assignment):
            for target in node.targets:
                if self._declarations.get(target.name, 0) == 0:
                    self.found.append(target)
                    self._declarations[target.name] = 1
        self._count(node, 1)
        for child in nodes.children(node):
            self.visit(child)
        self._count(node, -1)

    def _count(self, node, change):
        # type: (nodes.Node, int) -> None
        if isinstance(node, nodes.Block):
            for name in node.parameters + node.temporaries:
                self._declarations[name.name] = self._declarations.get(name.name, 0) + change


def is_global(name):
    # type: (str) -> bool
    return "A" <= name[0] <= "Z"


def with_variables(script, names):
    # type: (nodes.Block, list[str]) -> nodes.Block
    """The same script, with these variables declared and set to nil before its first statement."""
    start = script.statements[0].start
    targets = [nodes.Name(start, start, name) for name in names]
    declared = [nodes.Name(BEFORE_THE_TEXT, BEFORE_THE_TEXT, name) for name in names]
    statements = [nodes.Assignment(start, start, targets, nodes.Name(start, start, "nil"))]  # type: list[nodes.Node]
    return nodes.Block(script.start, script.end, [], declared + script.temporaries, statements + script.statements)
