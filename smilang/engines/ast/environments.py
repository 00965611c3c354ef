"""What the tree walker keeps: an activation for each call, and an environment for each scope.

Environments are chained the way the source nests. A block holds on to the one that it was made in, and that is all
there is to sharing a variable:

    counter [ | n | ^ [ :by | n := n + by ] ]

    | by: 2 | --outer--> | n: 5 | --outer--> None
        '------home------>   '--home--> the activation of `counter`
"""

from smilang.activations.closures import BlockValue
from smilang.bytecode.places import Place
from smilang.compiler.linking import name_of
from smilang.compiler.program import Compiler
from smilang.syntax import nodes
from smilang.values.value import Value
from smilang.values.vectors import TempVector


class Activation(object):
    """Of a function, or of a block that is written in one. `at` is the send or the `^` that it last got to."""

    def __init__(self, compiler, definition, body):
        # type: (Compiler, nodes.Definition, nodes.Block) -> None
        self.compiler = compiler
        self.bindings = compiler.linker.bindings_of(definition)
        self.definition = definition
        self.body = body
        self.at = body  # type: nodes.Node
        self.depth = 0  # how many activations are below it
        self.has_returned = False

    def place(self):
        # type: () -> Place
        definition, at = self.definition, self.at
        name = name_of(definition) if self.body is definition.body else "[] in " + name_of(definition)
        if isinstance(at, nodes.Message):
            return Place(name, definition.source, at.start, at.selector_end)
        return Place(name, definition.source, at.start, at.end if isinstance(at, nodes.Name) else at.start + 1)


class Environment(object):
    """The variables of one run of one scope. `indexes` says where each is in `values`."""

    def __init__(self, indexes, values, outer, home):
        # type: (dict[str, int], TempVector, Environment | None, Activation) -> None
        self.indexes = indexes
        self.values = values
        self.outer = outer
        self.home = home

    def read(self, name):
        # type: (str) -> Value
        owner = self._owner_of(name)
        assert owner is not None
        return owner.values.get(owner.indexes[name])

    def write(self, name, value):
        # type: (str, Value) -> None
        owner = self._owner_of(name)
        assert owner is not None
        owner.values.put(owner.indexes[name], value)

    def _owner_of(self, name):
        # type: (str) -> Environment | None
        environment = self  # type: Environment | None
        while environment is not None and name not in environment.indexes:
            environment = environment.outer
        return environment


class TreeBlock(BlockValue):
    """One that is `in_place` was written as the operand of a control selector, and runs without an activation."""

    def __init__(self, node, environment, in_place):
        # type: (nodes.Block, Environment, bool) -> None
        self.node = node
        self.environment = environment
        self.in_place = in_place

    def arity(self):
        # type: () -> int
        return len(self.node.parameters)
