"""Guesses which instance variables will hold numbers, so that objects have a word for each of those.

A number starts at a literal or at arithmetic, and flows through assignments, arguments and answers. Every method of one
selector counts as one, and so does every instance variable of one name. A wrong guess costs a word or a box.
"""

from smilang.syntax import nodes

_NUMBER = "1"
_ON_NUMBERS = dict.fromkeys("+ - * / // \\\\ % < > <= >= << >> bitAnd: bitOr: bitXor: abs negated sqrt".split(), True)
_GIVE_NUMBERS = "+ - * / // \\\\ % << >> bitAnd: bitOr: bitXor: bitShift: rem: quo: abs negated sqrt sin cos min: max:"
_GIVE_NUMBERS += " size hash asFloat asInteger truncated rounded floor"


def guess_numeric_variables(unit):
    # type: (nodes.Unit) -> list[str]
    if len(unit.classes) == 0:
        return []
    flows = _Flows()
    for definition in unit.definitions + [method for each in unit.classes for method in each.methods]:
        flows.add_body(definition.selector, definition.body, int(definition.has_receiver))
    if unit.script is not None:
        flows.add_body("", unit.script, 0)
    numeric = flows.reached()
    return [name.name for each in unit.classes for name in each.variables if name.name in numeric]


class _Flows(object):
    """Its keys are an instance variable's name, `^selector` for an answer, and `selector 0` for an argument."""

    def __init__(self):
        # type: () -> None
        self.onward = {_NUMBER: ["^" + selector for selector in _GIVE_NUMBERS.split(" ")]}
        self.selector = ""
        self.locals = {}  # type: dict[str, str]

    def flow(self, source, target):
        # type: (str, str) -> None
        if source != "":
            self.onward.setdefault(source, []).append(target)

    def reached(self):
        # type: () -> dict[str, None]
        found, waiting = {}, [_NUMBER]  # type: (dict[str, None], list[str])
        while len(waiting) > 0:
            key = waiting.pop()
            if key not in found:
                found[key] = None
                waiting.extend(self.onward.get(key, []))
        return found

    def add_body(self, selector, body, first_argument):
        # type: (str, nodes.Block, int) -> None
        self.selector, self.locals = selector, {}
        self.visit(body)
        for index in range(first_argument, len(body.parameters)):
            self.flow("%s %d" % (selector, index - first_argument), self.locals[body.parameters[index].name])

    def visit(self, node):
        # type: (nodes.Node) -> str
        """Answers the key of the node's value, or "" if it has none."""
        if isinstance(node, nodes.Name):
            return self.locals.get(node.name, node.name)
        if isinstance(node, nodes.IntegerLiteral) or isinstance(node, nodes.FloatLiteral):
            return _NUMBER
        if isinstance(node, nodes.Chain):
            key = self.visit(node.receiver)
            for message in node.messages:
                if message.selector in _ON_NUMBERS:
                    self.flow(_NUMBER, key)
                key = self.visit(message)
            return key
        if isinstance(node, nodes.Message):
            self._visit_arguments(node)
            return "^" + node.selector
        if isinstance(node, nodes.Block):
            for name in node.parameters + node.temporaries:
                self.locals[name.name] = self.selector + " " + name.name
        key = ""
        for child in nodes.children(node):
            key = self.visit(child)
        if isinstance(node, nodes.Assignment):
            for target in node.targets:
                self.flow(key, self.visit(target))
        elif isinstance(node, nodes.Return):
            self.flow(key, "^" + self.selector)
            answered = node.value
            if isinstance(answered, nodes.Name) and answered.name == key:  # A getter that is used as a number.
                self.flow("^" + self.selector, key)
        return "" if isinstance(node, nodes.Block) or isinstance(node, nodes.ArrayLiteral) else key

    def _visit_arguments(self, message):
        # type: (nodes.Message) -> None
        for index in range(len(message.arguments)):
            argument = message.arguments[index]
            key = self.visit(argument)
            self.flow(key, "%s %d" % (message.selector, index))
            if message.selector in _ON_NUMBERS:
                self.flow(_NUMBER, key)
            elif message.selector == "to:do:" and isinstance(argument, nodes.Block):
                for name in argument.parameters:
                    self.flow(_NUMBER, self.locals[name.name])
