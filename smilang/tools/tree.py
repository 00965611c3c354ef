"""`dis --tree`: the syntax tree, with a line for each node, and its children indented under it."""

from smilang.activations.host import Host
from smilang.syntax import nodes
from smilang.values.printing import shortened


class TreeWriter(object):
    def __init__(self, host):
        # type: (Host) -> None
        self._host = host
        self._text = ""

    def unit(self, unit):
        # type: (nodes.Unit) -> None
        for each in unit.classes:
            self._class(each)
        for definition in unit.definitions:
            self.definition(definition)
        if unit.script is not None:
            self._text = unit.source.text
            self._block(0, "script", unit.script)

    def _line(self, depth, text):
        # type: (int, str) -> None
        self._host.write("  " * depth + text + "\n")

    def _names(self, depth, title, names):
        # type: (int, str, list[nodes.Name]) -> None
        if len(names) > 0:
            self._line(depth, " ".join([title] + [each.name for each in names]))

    def _class(self, node):
        # type: (nodes.ClassDefinition) -> None
        if node.superclass is None:
            self._line(0, "extension of %s" % node.name.name)
        else:
            self._line(0, "class %s, a subclass of %s" % (node.name.name, node.superclass.name))
        self._names(1, "instance variables", node.variables)
        self._names(1, "class-side variables", node.class_variables)
        for method in node.methods:
            self.definition(method, 1)

    def definition(self, node, depth=0):
        # type: (nodes.Definition, int) -> None
        if node.class_name != "":
            kind = "class-side method" if node.is_class_side else "method"
        else:
            kind = "receiver function" if node.has_receiver else "function"
        self._text = node.source.text
        self._block(depth, "%s %s" % (kind, node.selector), node.body)

    def _block(self, depth, title, block):
        # type: (int, str, nodes.Block) -> None
        self._line(depth, title)
        self._names(depth + 1, "arguments", block.parameters)
        self._names(depth + 1, "temporaries", block.temporaries)
        self._expressions(depth + 1, block.statements)

    def _expressions(self, depth, expressions):
        # type: (int, list[nodes.Node]) -> None
        for expression in expressions:
            self._expression(depth, expression)

    def _messages(self, depth, messages):
        # type: (int, list[nodes.Message]) -> None
        for message in messages:
            self._line(depth, "message " + message.selector)
            self._expressions(depth + 1, message.arguments)

    def _expression(self, depth, node):
        # type: (int, nodes.Node) -> None
        if isinstance(node, nodes.Name):
            self._line(depth, "name " + node.name)
        elif isinstance(node, nodes.Chain):
            self._line(depth, "chain")
            self._expression(depth + 1, node.receiver)
            self._messages(depth + 1, node.messages)
        elif isinstance(node, nodes.Cascade):
            self._line(depth, "cascade")
            self._expression(depth + 1, node.receiver)
            for part in node.parts:
                self._line(depth + 1, "part")
                self._messages(depth + 2, part)
        elif isinstance(node, nodes.Call):
            self._line(depth, "call " + node.message.selector)
            self._expressions(depth + 1, node.message.arguments)
        elif isinstance(node, nodes.Sequence):
            self._line(depth, "sequence")
            self._expressions(depth + 1, node.expressions)
        elif isinstance(node, nodes.Assignment):
            self._names(depth, "assignment to", node.targets)
            self._expression(depth + 1, node.value)
        elif isinstance(node, nodes.Return):
            self._line(depth, "return")
            self._expression(depth + 1, node.value)
        elif isinstance(node, nodes.Block):
            self._block(depth, "block", node)
        elif isinstance(node, nodes.ArrayLiteral):
            self._line(depth, "array")
            self._expressions(depth + 1, node.elements)
        else:
            self._line(depth, "%s %s" % (_kind_of(node), self._as_written(node)))

    def _as_written(self, literal):
        # type: (nodes.Node) -> str
        start, end = literal.start, literal.end
        assert 0 <= start <= end
        return shortened(self._text[start:end], end - start)


def _kind_of(literal):
    # type: (nodes.Node) -> str
    if isinstance(literal, nodes.IntegerLiteral):
        return "integer"
    if isinstance(literal, nodes.FloatLiteral):
        return "float"
    if isinstance(literal, nodes.CharacterLiteral):
        return "character"
    if isinstance(literal, nodes.SymbolLiteral):
        return "symbol"
    assert isinstance(literal, nodes.StringLiteral)
    return "string"
