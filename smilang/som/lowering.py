"""Says what each name and message of a SOM tree means, by making a new tree that SmiLang's compiler can take.

A message becomes a foreign Send, so that its selector is nothing special. Then there are these rewritings:

    x ifTrue: [ ... ]             stays Control, and so is inlined, unless the program has a method of that name
    a to: b do: [ :i | ... ]      a counting loop if `a` is a literal, and otherwise a `whileTrue:` loop
    Foo                           `self unknownGlobal: #Foo`, with a primitive that answers the global once it is bound
    ^ x, in a block               first asks whether the block has escaped, and if so answers `self escapedBlock:`
    self restart, in Block        a loop around the method
    system exit:, in error:       first reports where the program is
"""

from smilang.compiler import foreign
from smilang.compiler.checks import Bindings
from smilang.som.classpath import ClassPath
from smilang.som.large import integer_from
from smilang.som.primitives import SHORTCUTS
from smilang.som.primitives.hidden import COUNT_LIMIT, HAS_ESCAPED, GlobalRead, Universal
from smilang.som.primitives.system import REPORT
from smilang.som.world import SomWorld
from smilang.syntax import nodes
from smilang.syntax.errors import CompileError
from smilang.values.simple import FALSE, NIL, TRUE
from smilang.values.value import Class, Value

_CONSTANTS = {"nil": NIL, "true": TRUE, "false": FALSE}  # type: dict[str, Value]
_ACTIVATIONS = ["value", "value:", "value:with:"]
_WHILE_LOOPS = ["whileTrue:", "whileFalse:"]
# Each of these is inlined as the Control selector beside it.
_CONDITIONALS = {each: each for each in "ifTrue: ifFalse: ifTrue:ifFalse: and: or: ifNil: ifNotNil:".split()}
_CONDITIONALS.update({each: each for each in ["ifNil:ifNotNil:", "ifNotNil:ifNil:"]}, **{"&&": "and:", "||": "or:"})
_COUNTING_LOOPS = ["to:do:", "to:by:do:", "downTo:do:", "downTo:by:do:"]


class _Scope(object):
    """`itself` is the variable that holds the block, if that has an activation and is not the method."""

    def __init__(self, outer, block, itself):
        # type: (_Scope | None, nodes.Block, nodes.Name | None) -> None
        self.outer = outer
        self.temporaries = block.temporaries[:]
        self.itself = itself
        self.names = {}  # type: dict[str, nodes.Name]


class Lowering(object):
    """Of one method, or of a script. The debugger's scripts have no room for more variables, so none is inlined."""

    def __init__(self, world, universals, path, owner, definition):
        # type: (SomWorld, dict[str, Universal], ClassPath, Class | None, nodes.Definition) -> None
        self.world = world
        self.universals = universals
        self.path = path
        self.owner = owner
        self.definition = definition
        self.bindings = Bindings()
        self._scope = _Scope(None, definition.body, None)
        self._used = {}  # type: dict[nodes.Name, bool]  # for each variable in use, whether it is assigned

    def lowered(self):
        # type: () -> nodes.Definition
        old = self.definition
        body = self._block(old.body, None)
        if old.class_name == "Object" and old.selector == "error:" and _ends_with(body, "exit:"):
            place, text = body.statements.pop(), self._use(body.parameters[1])
            report = _chain(self._use(body.parameters[0]), self._send(place, REPORT, [text]))
            body.statements.extend([report, place])
        if old.class_name == "Block" and _ends_with(body, "restart"):
            restart = body.statements.pop()
            turn = nodes.Block(body.start, body.end, [], [], body.statements)
            body.statements = [_chain(turn, _message(restart, "repeat", []))]
        source = old.source
        return nodes.Definition(
            old.start, old.end, old.selector, old.has_receiver, body, source, old.class_name, old.is_class_side
        )

    def _block(self, block, itself):
        # type: (nodes.Block, nodes.Name | None) -> nodes.Block
        outer = self._scope
        scope = self._scope = _Scope(outer, block, itself)
        for name in block.parameters + block.temporaries:
            if name.name in scope.names:
                raise self._error(name, "`%s` is declared twice in this scope; rename one" % name.name)
            if _is_reserved(name.name) and not (name.name == "self" and block is self.definition.body):
                raise self._error(name, "`%s` is a reserved word; choose another name" % name.name)
            scope.names[name.name] = name
        statements = [self._expression(statement) for statement in block.statements]
        self._scope = outer
        if itself is not None and itself is not outer.itself and itself in self._used:
            scope.temporaries.insert(0, itself)
            return foreign.NamedBlock(block.start, block.end, block.parameters, scope.temporaries, statements)
        return nodes.Block(block.start, block.end, block.parameters, scope.temporaries, statements)

    def _inlined(self, block):
        # type: (nodes.Node) -> nodes.Block
        assert isinstance(block, nodes.Block)
        return self._block(block, self._scope.itself)

    def _expression(self, node):
        # type: (nodes.Node) -> nodes.Node
        if isinstance(node, nodes.Name):
            return self._name(node)
        if isinstance(node, nodes.Chain):
            return self._sends(node)
        if isinstance(node, nodes.Block):
            return self._block(node, nodes.Name(node.start, node.start + 1, "(this block)"))
        if isinstance(node, nodes.Return):
            return self._return(node)
        if isinstance(node, nodes.Assignment):
            targets = [self._target(target) for target in node.targets]
            return nodes.Assignment(node.start, node.end, targets, self._expression(node.value))
        if isinstance(node, nodes.ArrayLiteral):
            return nodes.ArrayLiteral(node.start, node.end, [self._expression(each) for each in node.elements])
        if len(nodes.children(node)) > 0 or isinstance(node, nodes.CharacterLiteral):
            raise self._error(node, "this is not SOM")  # The debugger reads its expressions as SmiLang's.
        return node

    # Names

    def _declaration(self, text):
        # type: (str) -> nodes.Name | None
        scope = self._scope  # type: _Scope | None
        while scope is not None and text not in scope.names:
            scope = scope.outer
        return None if scope is None else scope.names[text]

    def _bind_variable(self, name):
        # type: (nodes.Name) -> bool
        """Answers false if it is neither a variable nor a field."""
        declaration = self._declaration("self" if name.name == "super" else name.name)
        if declaration is None and self.owner is not None:
            for field in self.owner.fields:
                if field.name == name.name:
                    declaration, self.bindings.values[name] = self._declaration("self"), field
        if declaration is not None:
            self.bindings.declarations[name] = declaration
        return declaration is not None

    def _name(self, name):
        # type: (nodes.Name) -> nodes.Node
        if self._bind_variable(name):
            return name
        constant = _CONSTANTS.get(name.name, None) or integer_from(name.name)
        cell = self.world.global_named(name.name)
        if constant is not None or cell.is_bound:
            self.bindings.values[name] = constant or cell
            return name
        if not self.definition.has_receiver and not self.path.has(name.name):
            raise self._error(name, "`%s` is not declared" % name.name)
        asking = _message(name, "unknownGlobal:", [nodes.SymbolLiteral(name.start, name.end, name.name)])
        return _chain(self._receiver(name), foreign.Send(asking, GlobalRead(cell)))

    def _receiver(self, place):
        # type: (nodes.Node) -> nodes.Node
        return self._name(nodes.Name(place.start, place.end, "nil" if self._declaration("self") is None else "self"))

    def _target(self, name):
        # type: (nodes.Name) -> nodes.Name
        if _is_reserved(name.name) or not self._bind_variable(name):
            raise self._error(name, "`%s` is neither a variable nor a field, so it cannot be assigned" % name.name)
        self._used[self.bindings.declarations[name]] = True
        return name

    def _use(self, variable):
        # type: (nodes.Name) -> nodes.Name
        name = nodes.Name(variable.start, variable.end, variable.name)
        self.bindings.declarations[name] = variable
        self._used.setdefault(variable, False)
        return name

    def _assign(self, variable, value):
        # type: (nodes.Name, nodes.Node) -> nodes.Node
        return nodes.Assignment(value.start, value.end, [self._use(variable)], value)

    def _keep(self, value, role, steps):
        # type: (nodes.Node, str, list[nodes.Node]) -> nodes.Name
        """Add a step that puts the value in a new variable, whose name no program can write."""
        variable = nodes.Name(value.start, value.end, "(%s %d)" % (role, len(self._used)))
        self._scope.temporaries.append(variable)
        steps.append(self._assign(variable, value))
        return variable

    # Sends and returns

    def _sends(self, chain):
        # type: (nodes.Chain) -> nodes.Node
        receiver, first = chain.receiver, chain.messages[0]
        is_to_super = isinstance(receiver, nodes.Name) and receiver.name == "super"
        is_loop = first.selector in _WHILE_LOOPS and _takes(receiver, 0) and self._may_inline(first, 0, 0)
        receiver = self._inlined(receiver) if is_loop else self._expression(receiver)
        messages = []  # type: list[nodes.Message]
        for message in chain.messages:
            selector, may_inline = message.selector, not (is_to_super and message is first)
            if may_inline and selector in _COUNTING_LOOPS and self._may_inline(message, len(message.arguments) - 1, 1):
                start = nodes.Chain(chain.start, message.start, receiver, messages) if len(messages) > 0 else receiver
                return self._counting_loop(start, message)  # A keyword message is the last of its chain.
            if is_loop or (may_inline and selector in _CONDITIONALS and self._may_inline(message, 0, 0)):
                arms = [self._inlined(each) for each in message.arguments]  # type: list[nodes.Node]
                messages.append(_message(message, _CONDITIONALS.get(selector, selector), arms))
            else:
                messages.append(self._send(message, selector, [self._expression(each) for each in message.arguments]))
        return nodes.Chain(chain.start, chain.end, receiver, messages)

    def _may_inline(self, message, first_block, arity):
        # type: (nodes.Message, int, int) -> bool
        for index in range(first_block, len(message.arguments)):
            if not _takes(message.arguments[index], arity):
                return False
        return self.definition.has_receiver and message.selector not in self.path.selectors

    def _send(self, place, selector, arguments):
        # type: (nodes.Node, str, list[nodes.Node]) -> nodes.Message
        """A send that passes a block gets no shortcut, so that tuning can give it a copy of the method."""
        passes_block = len(arguments) > 0 and isinstance(arguments[-1], nodes.Block)
        primitive = None if passes_block else self.universals.get(selector, None) or SHORTCUTS.get(selector, None)
        return foreign.Send(_message(place, selector, arguments), primitive, selector in _ACTIVATIONS)

    def _counting_loop(self, start, message):
        # type: (nodes.Node, nodes.Message) -> nodes.Node
        """SmiLang's own loop counts only in Smis. The other is SOM's library's, and serves any numbers."""
        limit, steps = self._expression(message.arguments[0]), []  # type: (nodes.Node, list[nodes.Node])
        step = nodes.IntegerLiteral(message.start, message.selector_end, 1)  # type: nodes.Node
        step = self._expression(message.arguments[1]) if len(message.arguments) == 3 else step
        body = self._inlined(message.arguments[-1])
        index = body.parameters[0]
        is_assigned = self._used.get(index, False)
        if message.selector == "to:do:" and isinstance(start, nodes.IntegerLiteral) and not is_assigned:
            limit = _chain(limit, foreign.Send(_message(message, "to:do:", []), COUNT_LIMIT))
            return _chain(start, _message(message, "to:do:", [limit, body]))
        first = self._keep(start, "first", steps)
        last = self._keep(limit, "limit", steps)
        if not isinstance(step, nodes.IntegerLiteral):
            step = self._use(self._keep(step, "step", steps))
        counter, goes_up = self._keep(self._use(first), "counter", steps), message.selector.startswith("to:")
        test = _chain(self._use(counter), self._send(message, "<=" if goes_up else ">=", [self._use(last)]))
        following = _chain(self._use(counter), self._send(message, "+" if goes_up else "-", [step]))
        turn = [self._assign(index, self._use(counter))] + body.statements + [self._assign(counter, following)]
        body = nodes.Block(body.start, body.end, [], [index] + body.temporaries, turn)
        steps.append(_chain(_block_of(test), _message(message, "whileTrue:", [body])))
        steps.append(self._use(first))
        return nodes.Sequence(start.start, message.end, steps)

    def _return(self, node):
        # type: (nodes.Return) -> nodes.Node
        value, itself = self._expression(node.value), self._scope.itself
        if itself is not None:
            steps, caret = [], nodes.Node(node.start, node.start + 1)  # type: (list[nodes.Node], nodes.Node)
            answer = self._keep(value, "answer", steps)
            has_escaped = _chain(self._use(itself), foreign.Send(_message(caret, "hasEscaped", []), HAS_ESCAPED))
            escape = _chain(self._receiver(caret), self._send(caret, "escapedBlock:", [self._use(itself)]))
            leave = _block_of(foreign.LocalReturn(node.start, node.end, escape))
            steps.append(_chain(has_escaped, _message(caret, "ifTrue:", [leave])))
            steps.append(self._use(answer))
            value = nodes.Sequence(node.start, node.end, steps)
        return nodes.Return(node.start, node.end, value)

    def _error(self, node, message):
        # type: (nodes.Node, str) -> CompileError
        return CompileError(self.definition.source, node.start, node.end, message)


def _is_reserved(text):
    # type: (str) -> bool
    return text == "self" or text == "super" or text in _CONSTANTS


def _takes(node, arity):
    # type: (nodes.Node, int) -> bool
    return isinstance(node, nodes.Block) and len(node.parameters) == arity


def _ends_with(body, selector):
    # type: (nodes.Block, str) -> bool
    last = body.statements[-1] if len(body.statements) > 0 else None
    return isinstance(last, nodes.Chain) and len(last.messages) == 1 and last.messages[0].selector == selector


def _message(place, selector, arguments):
    # type: (nodes.Node, str, list[nodes.Node]) -> nodes.Message
    selector_end = place.selector_end if isinstance(place, nodes.Message) else place.end
    return nodes.Message(place.start, place.end, selector_end, selector, arguments)


def _chain(receiver, message):
    # type: (nodes.Node, nodes.Message) -> nodes.Node
    return nodes.Chain(receiver.start, max(receiver.end, message.end), receiver, [message])


def _block_of(statement):
    # type: (nodes.Node) -> nodes.Node
    return nodes.Block(statement.start, statement.end, [], [], [statement])
