"""The CompileErrors that need to know what is declared. Every engine's code passes through here first."""

from smilang.advice import names as advice
from smilang.compiler.namespace import PUBLIC, Namespace, built_in_class_names
from smilang.compiler.stand_ins import stand_in_for
from smilang.compiler.undeclared import BEFORE_THE_TEXT, is_global
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.syntax.words import COUNTING_LOOPS, WHILE_LOOPS
from smilang.values.simple import NAMED
from smilang.values.strings import symbol
from smilang.values.value import Class, Field, Value

_TWO_ARMED = ["ifTrue:ifFalse:", "ifFalse:ifTrue:", "ifNil:ifNotNil:", "ifNotNil:ifNil:"]
_SIGNALS = ["signal", "signal:", "error:"]


class Bindings(object):
    """What the names in one definition refer to.

    A variable has its declaration in `declarations`. A global's Cell, a class or a constant is in `values`. An instance
    variable is in both: `values` has its Field, and `declarations` has the `self` that it is reached through.
    """

    def __init__(self):
        # type: () -> None
        self.declarations = {}  # type: dict[nodes.Name, nodes.Name]
        self.values = {}  # type: dict[nodes.Name, Value]


class Findings(object):
    """What the checks have seen in the whole program so far."""

    def __init__(self):
        # type: () -> None
        self.names_read = {}  # type: dict[str, None]  # those that no function or block declares
        self.selectors = {}  # type: dict[str, None]
        self.takes_arguments = False
        self.sends_print_on = False  # other than from a `printOn:`
        self.initialized = {}  # type: dict[str, None]  # the names that `initialize` is sent to
        self.script_variables = {}  # type: dict[str, None]
        self.warnings = []  # type: list[CompileError]
        self.may_come_later = False  # what this definition lacks, the REPL's next input may define
        self.stand_ins = {}  # type: dict[str, nodes.Definition]


class Checker(object):
    def __init__(self, namespace, definition, findings):
        # type: (Namespace, nodes.Definition, Findings) -> None
        self.namespace = namespace
        self.definition = definition
        self.findings = findings
        self.owner = namespace.owner_of(definition)
        self.bindings = Bindings()
        self.unknown_send = None  # type: nodes.Message | None  # the first; the program may yet turn out to allow it
        self._unknown_send_is_variable = False
        self._is_script = False
        self._in_scope = {}  # type: dict[str, list[nodes.Name]]
        self._arguments = {}  # type: dict[nodes.Name, None]

    def check_function(self):
        # type: () -> None
        definition = self.definition
        self._block(definition.body, self.owner is None)
        if self.owner is None and not _always_returns(definition.body):
            raise self._error(
                definition, "`%s` can reach its end without returning; end it with `^ value`" % definition.selector
            )

    def check_script(self, answers_last):
        # type: (bool) -> None
        self._is_script = True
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
                    text = "`=` only compares, and its answer is unused; to assign, write `%s := ...`" % receiver.name
                    self.findings.warnings.append(self._error(statement.messages[0], text))

    def _visit(self, node):
        # type: (nodes.Node) -> None
        if isinstance(node, nodes.Name):
            self._read(node)
        elif isinstance(node, nodes.Chain):
            self._visit(node.receiver)
            self._sends(node.messages)
            self._note_send(node.receiver, node.messages[0])
        elif isinstance(node, nodes.Assignment):
            for target in node.targets:
                self._assign(target)
            self._visit(node.value)
        elif isinstance(node, nodes.Call):
            if node.message.selector not in self.namespace.functions:
                self._miss_function(node.message)
            self._visit_all(node.message.arguments)
        elif isinstance(node, nodes.Block):
            self._block(node, True)
        elif isinstance(node, nodes.Cascade):
            self._visit(node.receiver)
            for part in node.parts:
                self._sends(part)
                self._note_send(node.receiver, part[0])
        else:
            self._visit_all(nodes.children(node))

    def _miss_function(self, message):
        # type: (nodes.Message) -> None
        if not self.findings.may_come_later:
            raise self._error(message, advice.on_function(message.selector, self._vocabulary(message)))
        self._warn_of_missing(message, message.selector)
        self.findings.stand_ins[message.selector] = stand_in_for(message, self.definition.source)

    def _warn_of_missing(self, node, name):
        # type: (nodes.Node, str) -> None
        self.findings.warnings.append(self._error(node, "`%s` is not defined yet; define it before this runs" % name))

    def _visit_all(self, expressions):
        # type: (list[nodes.Node]) -> None
        for expression in expressions:
            self._visit(expression)

    def _sends(self, messages):
        # type: (list[nodes.Message]) -> None
        for message in messages:
            selector = message.selector
            self.findings.selectors[selector] = None
            if selector == "printOn:" and self.definition.selector != selector:
                self.findings.sends_print_on = True
            if not self.namespace.understands(selector) and not self.definition.is_som:
                self._note_unknown(message)
            for argument in message.arguments:
                if isinstance(argument, nodes.Block) and (selector in WHILE_LOOPS or selector in COUNTING_LOOPS):
                    self._block(argument, False)
                else:
                    self._visit(argument)

    def _note_unknown(self, message):
        # type: (nodes.Message) -> None
        if self.findings.may_come_later:
            self._warn_of_missing(message, message.selector)
        elif self.unknown_send is None:
            is_declared = self._declaration_of(message.selector, message.start) is not None
            self._unknown_send_is_variable = is_declared or self._field(message.selector) is not None
            self.unknown_send = message

    def unknown_send_error(self):
        # type: () -> CompileError
        message = self.unknown_send
        assert message is not None
        text = advice.on_selector(message, self._unknown_send_is_variable, self._vocabulary(message))
        return self._error(message, text)

    def _note_send(self, receiver, message):
        # type: (nodes.Node, nodes.Message) -> None
        if message.selector == "arguments" and isinstance(receiver, nodes.Name) and receiver.name == "Smalltalk":
            self.findings.takes_arguments = True
        elif message.selector == "initialize" and isinstance(receiver, nodes.Name):
            self.findings.initialized[receiver.name] = None

    def _field(self, text):
        # type: (str) -> Field | None
        return None if self.owner is None else self.namespace.field_named(self.owner, text)

    def _declaration_of(self, text, position):
        # type: (str, int) -> nodes.Name | None
        """A script's variable does not exist before its declaration."""
        if text not in self._in_scope or len(self._in_scope[text]) == 0:
            return None
        declaration = self._in_scope[text][-1]
        return declaration if declaration.start < position else None

    def _bind(self, name):
        # type: (nodes.Name) -> None
        """The nearest meaning of a name hides the others: a variable, an instance variable, a global, then a class."""
        text, bindings, namespace = name.name, self.bindings, self.namespace
        declaration = self._declaration_of(text, name.start)
        if declaration is not None:
            bindings.declarations[name] = declaration
        elif self.owner is not None and text == "super":
            bindings.declarations[name] = self._receiver()
        elif text != "thisContext":
            value = NAMED.get(text, None) or self._field(text) or namespace.globals.get(text, None)
            value = value or namespace.class_named(text)
            if value is None and not self.definition.is_som:
                if not (self.findings.may_come_later and is_global(text)):
                    raise self._error(name, self._on_undeclared(name))
                self._warn_of_missing(name, text)
            bindings.values[name] = symbol(text) if value is None else value  # A symbol fails when it is reached.
            if isinstance(value, Field):
                bindings.declarations[name] = self._receiver()

    def _receiver(self):
        # type: () -> nodes.Name
        return self._in_scope["self"][0]

    def _read(self, name):
        # type: (nodes.Name) -> None
        self._bind(name)
        declaration = self.bindings.declarations.get(name, None)
        if declaration is None or declaration.start == BEFORE_THE_TEXT:
            self.findings.names_read[name.name] = None

    def _assign(self, name):
        # type: (nodes.Name) -> None
        self._bind(name)
        value = self.bindings.values.get(name, None)
        if isinstance(value, Class):
            raise self._error(name, "`%s` is a class, which cannot be assigned; choose another name" % name.name)
        if value is None and self.bindings.declarations[name] in self._arguments:
            raise self._error(
                name, "`%s` is an argument, which cannot be assigned; copy it into a temporary first" % name.name
            )

    def _on_undeclared(self, name):
        # type: (nodes.Name) -> str
        text = name.name
        if text in self._in_scope and len(self._in_scope[text]) > 0:
            line = self.definition.source.line_at(self._in_scope[text][-1].start)
            return "`%s` is declared only further on, in line %d; move that before its first use" % (text, line)
        return advice.on_variable(name, self._vocabulary(name))

    def _vocabulary(self, node):
        # type: (nodes.Node) -> advice.Vocabulary
        """What the mistake at this node may have been meant to be."""
        namespace, known = self.namespace, advice.Vocabulary(self.definition.source, self.owner)
        known.variables = [each for each in self._in_scope if self._declaration_of(each, node.start) is not None]
        known.variables += list(namespace.globals.keys())
        if self.owner is not None:
            known.variables += [field.name for field in namespace.fields_of(self.owner)]
        if not self._is_script:
            known.script_variables = list(self.findings.script_variables.keys())
        for klass in namespace.classes.values():
            known.fields += [field.name for field in namespace.fields_of(klass) + namespace.fields_of(klass.metaclass)]
        known.classes = list(namespace.classes.keys()) + built_in_class_names()
        known.functions = list(namespace.functions.keys())
        known.methods = list(namespace.definers.keys())
        known.selectors = known.methods + list(namespace.receiver_functions.keys()) + list(PUBLIC.keys())
        return known


def _always_returns(block):
    # type: (nodes.Node) -> bool
    """A last statement that signals counts as a return: if it is resumed, its value is the answer."""
    if not isinstance(block, nodes.Block) or len(block.statements) == 0:
        return False
    last = block.statements[-1]
    if isinstance(last, nodes.Cascade):
        return last.parts[-1][-1].selector in _SIGNALS
    if not isinstance(last, nodes.Chain):
        return isinstance(last, nodes.Return)
    message = last.messages[-1]
    if message.selector == "repeat":
        return len(last.messages) == 1 and isinstance(last.receiver, nodes.Block)
    if message.selector in _TWO_ARMED:
        return _always_returns(message.arguments[0]) and _always_returns(message.arguments[1])
    return message.selector in _SIGNALS
