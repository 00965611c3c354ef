"""Decides where each variable lives, which is the whole difference between the closure schemes.

A variable that no block names is in a slot of its activation. For one that a block does name:

    OUTER_CONTEXTS   it stays in its slot, and the block reaches it through its outer contexts
    VECTORS          it goes into its scope's temp vector, which the closure carries
    COPYING          the same, unless it is never assigned after its capture: then the closure carries a copy

The literal blocks of control selectors are scopes without an activation. Each turn of a loop has variables of its own,
which one context cannot hold, so OUTER_CONTEXTS treats theirs as COPYING does.

Under every scheme, a program that could tell where its variables live gets more of them in vectors: see `Reflection`.
"""

from smilang.compiler.checks import Bindings
from smilang.compiler.foreign import Send
from smilang.syntax import nodes
from smilang.syntax.words import CONTROL, COUNTING_LOOPS, NIL_TESTS, WHILE_LOOPS

OUTER_CONTEXTS, VECTORS, COPYING = range(3)
IN_SLOT, IN_VECTOR, REMOTE = range(3)


class Reflection(object):
    """What the program's text shows that it may do to its own activations."""

    def __init__(self):
        # type: () -> None
        self.says_this_context = False
        self.writes_by_name = False  # `tempNamed:put:` can assign any variable at any time, so no block may copy one
        self.has_continuations = False  # a jump puts back what the slots held, so none may hold a variable that changes


class Variable(object):
    def __init__(self, name, scope):
        # type: (str, Scope) -> None
        self.name = name
        self.scope = scope
        self.storage = IN_SLOT
        self.index = 0  # in its scope's vector
        self.is_assigned = False
        self.captured = False
        self.changes_after_capture = False
        self.assigned_in_loop = None  # type: nodes.Message | None


class Scope(object):
    """`activation` is the nearest scope that is not inlined. The fields from `free` on are for those alone."""

    def __init__(self, parent, is_inlined, loop_depth):
        # type: (Scope | None, bool, int) -> None
        self.parent = parent
        self.activation = parent.activation if parent is not None and is_inlined else self  # type: Scope
        self.loop_depth = loop_depth
        self.parameters = []  # type: list[Variable]
        self.temporaries = []  # type: list[Variable]
        self.vector = Variable("", self)  # stands for the slot that holds the temp vector
        self.vector_size = 0
        self.free = []  # type: list[Variable]
        self.is_free = {}  # type: dict[Variable, None]
        self.needs_home = False
        self.wrappable = False
        self.has_loop = False

    def copied(self):
        # type: () -> list[Variable]
        """What a closure for this block carries."""
        seen = {}  # type: dict[Variable, None]
        carried = []  # type: list[Variable]
        for variable in self.free:
            carrier = variable.scope.vector if variable.storage == IN_VECTOR else variable
            if variable.storage != REMOTE and carrier not in seen:
                seen[carrier] = None
                carried.append(carrier)
        return carried


def is_control(message):
    # type: (nodes.Message) -> bool
    return message.selector in CONTROL and not isinstance(message, Send)


def is_inlined(message, index):
    # type: (nodes.Message, int) -> bool
    """Whether this argument is a literal block that a control selector runs in place."""
    selector, block = message.selector, message.arguments[index]
    if not is_control(message) or not isinstance(block, nodes.Block):
        return False
    if selector in COUNTING_LOOPS:
        return index == len(message.arguments) - 1 and len(block.parameters) == int(selector != "timesRepeat:")
    if selector in NIL_TESTS and selector.split(":")[index] == "ifNotNil":
        return len(block.parameters) <= 1
    return len(block.parameters) == 0


def inlined_receiver(chain):
    # type: (nodes.Chain) -> nodes.Block | None
    """Answers the receiver of a loop such as `[ ... ] whileTrue:`, which needs no closure, or else None."""
    block, loops = chain.receiver, is_control(chain.messages[0]) and chain.messages[0].selector in WHILE_LOOPS
    return block if loops and isinstance(block, nodes.Block) and len(block.parameters) == 0 else None


class Analysis(object):
    """Walks one definition in the order of evaluation. With `in_workspace`, its temporaries are all in a vector.

    With `blocks_keep_self`, every block captures the receiver, so that its context can tell it.
    """

    def __init__(self, body, bindings, scheme, reflection, in_workspace, blocks_keep_self):
        # type: (nodes.Block, Bindings, int, Reflection, bool, bool) -> None
        self.scheme = scheme
        self.scopes = {}  # type: dict[nodes.Block, Scope]
        self.bindings = bindings
        self._reflection = reflection
        self._blocks_keep_self = blocks_keep_self
        self._variables = {}  # type: dict[nodes.Name, Variable]
        self._loops = []  # type: list[nodes.Message]
        self._in_workspace = in_workspace
        self.root = self._scope = Scope(None, False, 0)
        self._fill(self.root, body)

    def variable(self, name):
        # type: (nodes.Name) -> Variable | None
        """None for a constant, a class or a global. For an instance variable it is `self`."""
        declaration = self.bindings.declarations.get(name, None)
        return None if declaration is None else self._variables[declaration]

    def declared_by(self, declaration):
        # type: (nodes.Name) -> Variable
        return self._variables[declaration]

    def _block(self, block, inlined):
        # type: (nodes.Block, bool) -> None
        outer = self._scope
        self._scope = Scope(outer, inlined, len(self._loops))
        self._fill(self._scope, block)
        self._scope = outer

    def _fill(self, scope, block):
        # type: (Scope, nodes.Block) -> None
        self.scopes[block] = scope
        scope.parameters = [self._declare(name, scope) for name in block.parameters]
        scope.temporaries = [self._declare(name, scope) for name in block.temporaries]
        if self._blocks_keep_self:
            self._capture(self.root.parameters[0])
        self._visit_all(block.statements)
        for variable in scope.parameters + scope.temporaries:
            variable.storage = self._storage_for(variable)
            if variable.storage == IN_VECTOR:
                variable.index = scope.vector_size
                scope.vector_size += 1

    def _declare(self, name, scope):
        # type: (nodes.Name, Scope) -> Variable
        variable = self._variables[name] = Variable(name.name, scope)
        return variable

    def _storage_for(self, variable):
        # type: (Variable) -> int
        if self._in_workspace and variable.scope is self.root:
            return IN_VECTOR
        is_writable = self._reflection.writes_by_name
        if self._reflection.has_continuations and (variable.is_assigned or is_writable):
            return IN_VECTOR
        if not variable.captured:
            return IN_SLOT
        if self.scheme == OUTER_CONTEXTS and variable.scope.activation is variable.scope:
            return REMOTE
        return IN_VECTOR if self.scheme == VECTORS or variable.changes_after_capture or is_writable else IN_SLOT

    def _visit(self, node):
        # type: (nodes.Node) -> None
        if isinstance(node, nodes.Name):
            self._use(node)
        elif isinstance(node, nodes.Chain):
            test = inlined_receiver(node)
            if test is None:
                self._visit(node.receiver)
            for message in node.messages:
                self._send(message, test)
                test = None
        elif isinstance(node, nodes.Assignment):
            self._visit(node.value)
            for target in node.targets:
                self._assign(target)
        elif isinstance(node, nodes.Block):
            self._block(node, False)
        elif isinstance(node, nodes.Return):
            self._visit(node.value)
            self._return()
        elif isinstance(node, nodes.Cascade):
            self._visit(node.receiver)
            for part in node.parts:
                for message in part:
                    self._send(message, None)
        else:
            self._visit_all(nodes.children(node))

    def _visit_all(self, expressions):
        # type: (list[nodes.Node]) -> None
        for expression in expressions:
            self._visit(expression)

    def _send(self, message, test):
        # type: (nodes.Message, nodes.Block | None) -> None
        inlined = [] if test is None else [test]
        for index in range(len(message.arguments)):
            argument = message.arguments[index]
            if isinstance(argument, nodes.Block) and is_inlined(message, index):
                inlined.append(argument)
            else:
                self._visit(argument)
        loops = message.selector in WHILE_LOOPS or message.selector in COUNTING_LOOPS
        if loops:
            self._scope.activation.has_loop = True
            self._loops.append(message)
        for block in inlined:
            self._block(block, True)
        if loops:
            self._loops.pop()

    def _loop_around(self, variable):
        # type: (Variable) -> nodes.Message | None
        """The outermost loop that can bring control back here while this same variable lives."""
        depth = variable.scope.loop_depth
        return self._loops[depth] if depth < len(self._loops) else None

    def _use(self, name):
        # type: (nodes.Name) -> None
        variable = self.variable(name)
        activation = self._scope.activation
        if variable is None:
            activation.wrappable = activation.wrappable or name.name == "thisContext"
        else:
            self._capture(variable)

    def _capture(self, variable):
        # type: (Variable) -> None
        """The current scope uses the variable. If that is another activation's, each block between has to carry it."""
        activation = self._scope.activation
        if activation is not variable.scope.activation:
            variable.captured = True
            if variable.assigned_in_loop is not None and variable.assigned_in_loop is self._loop_around(variable):
                variable.changes_after_capture = True
        while activation is not variable.scope.activation and variable not in activation.is_free:
            activation.is_free[variable] = None
            activation.free.append(variable)
            assert activation.parent is not None
            activation = activation.parent.activation

    def _assign(self, name):
        # type: (nodes.Name) -> None
        self._use(name)
        if name in self.bindings.values:
            return
        variable = self._variables[self.bindings.declarations[name]]
        variable.is_assigned = True
        if variable.captured:
            variable.changes_after_capture = True
        variable.assigned_in_loop = self._loop_around(variable)

    def _return(self):
        # type: () -> None
        activation = self._scope.activation
        while activation.parent is not None:
            activation.needs_home = self.root.wrappable = True
            activation = activation.parent.activation
