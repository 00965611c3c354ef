"""The CompileErrors that need to know what is declared. Every engine's code passes through here first."""

from smilang.compiler import suggestions
from smilang.compiler.selectors import COUNTING_LOOPS, WHILE_LOOPS, Namespace
from smilang.syntax import accidents, nodes
from smilang.syntax.errors import CompileError
from smilang.values.value import NAMED

_TWO_ARMED = ["ifTrue:ifFalse:", "ifFalse:ifTrue:", "ifNil:ifNotNil:", "ifNotNil:ifNil:"]


class Checker(object):
    """Records in `declarations` which declaration each use of a variable refers to."""

    def __init__(self, namespace, definition):
        # type: (Namespace, nodes.Definition) -> None
        self.namespace = namespace
        self.definition = definition
        self.declarations = {}  # type: dict[nodes.Name, nodes.Name]
        self.mentions_context = False
        self.warnings = []  # type: list[CompileError]
        self._in_scope = {}  # type: dict[str, list[nodes.Name]]
        self._arguments = {}  # type: dict[nodes.Name, None]

    def check_function(self):
        # type: () -> None
        definition = self.definition
        self._block(definition.body, True)
        if not _always_returns(definition.body):
            raise self._error(
                definition, "`%s` can reach its end without returning; end it with `^ value`" % definition.selector
            )

    def check_script(self, answers_last):
        # type: (bool) -> None
        self._block(self.definition.body, answers_last)

    def _error(self, node, message):
        # type: (nodes.Node, str) -> CompileError
        end = node.selector_end if isinstance(node, nodes.Message) else node.end
        return CompileError(self.definition.source, node.start, end, message)

    def _block(self, block, answers_last):
        # type: (nodes.Block, bool) -> None
        declared = {}  # type: dict[str, None]
        for name in block.parameters + block.temporaries:
            if name.name in declared:
                raise self._error(name, "`%s` is declared twice in this scope; rename one" % name.name)
            declared[name.name] = None
            self._in_scope.setdefault(name.name, []).append(name)
        for name in block.parameters:
            self._arguments[name] = None
        for statement in block.statements:
            if statement is not block.statements[-1] or not answers_last:
                self._warn_of_comparison(statement)
            self._visit(statement)
        for text in declared:
            self._in_scope[text].pop()

    def _warn_of_comparison(self, statement):
        # type: (nodes.Node) -> None
        """`x = 3.` is valid, but since nothing uses its answer it was surely meant to assign."""
        if isinstance(statement, nodes.Chain) and statement.messages[0].selector == "=":
            receiver = statement.receiver
            if isinstance(receiver, nodes.Name) and not statement.messages[-1].selector[0].isalpha():
                if statement.start == receiver.start and receiver.name not in NAMED:
                    advice = "`=` only compares, and its answer is unused; to assign, write `%s := ...`" % receiver.name
                    self.warnings.append(self._error(statement.messages[0], advice))

    def _visit(self, node):
        # type: (nodes.Node) -> None
        if isinstance(node, nodes.Name):
            self._use(node)
        elif isinstance(node, nodes.Chain):
            self._visit(node.receiver)
            self._sends(node.messages)
        elif isinstance(node, nodes.Assignment):
            for target in node.targets:
                self._assign(target)
            self._visit(node.value)
        elif isinstance(node, nodes.Call):
            if node.message.selector not in self.namespace.functions:
                raise self._error(node.message, suggestions.on_function(node.message.selector, self.namespace))
            self._visit_all(node.message.arguments)
        elif isinstance(node, nodes.Block):
            self._block(node, True)
        elif isinstance(node, nodes.Return):
            self._visit(node.value)
        elif isinstance(node, nodes.Cascade):
            self._visit(node.receiver)
            for part in node.parts:
                self._sends(part)
        elif isinstance(node, nodes.ArrayLiteral):
            self._visit_all(node.elements)
        elif isinstance(node, nodes.Sequence):
            self._visit_all(node.expressions)

    def _visit_all(self, expressions):
        # type: (list[nodes.Node]) -> None
        for expression in expressions:
            self._visit(expression)

    def _sends(self, messages):
        # type: (list[nodes.Message]) -> None
        for message in messages:
            selector = message.selector
            if not self.namespace.understands(selector):
                is_variable = self._declaration_of(selector, message.start) is not None
                advice = accidents.on_unknown_selector(self.definition.source, message, is_variable)
                raise self._error(message, advice or suggestions.on_selector(selector, self.namespace))
            for argument in message.arguments:
                if isinstance(argument, nodes.Block) and (selector in WHILE_LOOPS or selector in COUNTING_LOOPS):
                    self._block(argument, False)
                else:
                    self._visit(argument)

    def _declaration_of(self, text, position):
        # type: (str, int) -> nodes.Name | None
        """A script's variable does not exist before its declaration."""
        if text not in self._in_scope or len(self._in_scope[text]) == 0:
            return None
        declaration = self._in_scope[text][-1]
        return declaration if declaration.start < position else None

    def _use(self, name):
        # type: (nodes.Name) -> None
        if name.name == "thisContext":
            self.mentions_context = True
        elif name.name not in NAMED:
            declaration = self._declaration_of(name.name, name.start)
            if declaration is None:
                raise self._error(name, self._on_undeclared(name))
            self.declarations[name] = declaration

    def _assign(self, name):
        # type: (nodes.Name) -> None
        self._use(name)
        if self.declarations[name] in self._arguments:
            raise self._error(
                name, "`%s` is an argument, which cannot be assigned; copy it into a temporary first" % name.name
            )

    def _on_undeclared(self, name):
        # type: (nodes.Name) -> str
        if name.name == "self":
            return "`self` exists only in a receiver function; to call a function, write `call name`"
        visible = [text for text in self._in_scope if self._declaration_of(text, name.start) is not None]
        advice = accidents.on_undeclared(self.definition.source, name)
        return advice or suggestions.on_variable(name.name, visible, self.namespace)


def _always_returns(block):
    # type: (nodes.Node) -> bool
    if not isinstance(block, nodes.Block) or len(block.statements) == 0:
        return False
    last = block.statements[-1]
    if not isinstance(last, nodes.Chain):
        return isinstance(last, nodes.Return)
    message = last.messages[-1]
    if message.selector == "repeat":
        return len(last.messages) == 1 and isinstance(last.receiver, nodes.Block)
    if message.selector in _TWO_ARMED:
        return _always_returns(message.arguments[0]) and _always_returns(message.arguments[1])
    return False
