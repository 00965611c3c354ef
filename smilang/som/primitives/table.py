"""The tables of SOM's primitives, and the methods that are made for them.

A method's body is one expression over `SELF` and its arguments. It counts as built in, so a traceback leaves it out,
and it can use the instructions of SmiLang's library.

A *shortcut* is a primitive that is tried at the send itself, as SmiLang's `+` is. It declines any receiver whose method
it cannot stand for. Some stand for a method that SOM's library writes in SOM, such as `>` on numbers.
"""

from smilang.activations.host import Host
from smilang.activations.world import World
from smilang.compiler.checks import Bindings
from smilang.compiler.foreign import Send
from smilang.library.loader import SOURCES
from smilang.library.primitives.table import AnyPrimitive, Primitive, WorldPrimitive
from smilang.rlib import TYPE_CHECKING
from smilang.som.world import som_world
from smilang.syntax import nodes
from smilang.syntax.expressions import MAX_ARGUMENTS
from smilang.syntax.source import Source
from smilang.values.classes import TYPE_ERROR, UNSUPPORTED
from smilang.values.errors import SmiError
from smilang.values.simple import NIL
from smilang.values.strings import arity_of
from smilang.values.value import Value

if TYPE_CHECKING:
    from typing import Callable

    Operation = Callable[..., "Value | None"]  # of one to three values. It declines by answering None

SHORTCUTS = {}  # type: dict[str, Primitive]
BODIES = {}  # type: dict[str, nodes.Node]  # by names such as `Integer>>+` and `Array class>>new:`
BINDINGS = Bindings()  # for all the bodies

OPERANDS = [nodes.Name(0, 0, "argument%d" % index if index > 0 else "self") for index in range(MAX_ARGUMENTS)]
SELF, FIRST, SECOND, THIRD = OPERANDS[:4]
BINDINGS.declarations.update({name: name for name in OPERANDS})

_SOURCE = Source("primitives", "primitive")
SOURCES[_SOURCE] = None


def new_primitive(selector, function, declines=True):
    # type: (str, Operation, bool) -> Primitive
    arity = function.__code__.co_argcount

    class SomPrimitive(Primitive):
        def apply(self, a, b=NIL, c=NIL):
            # type: (Value, Value, Value) -> Value | None
            answer = function(a) if arity == 1 else function(a, b) if arity == 2 else function(a, b, c)
            if not declines and answer is None:
                raise SmiError(TYPE_ERROR, "$0 cannot take $1", a)
            return answer

    return SomPrimitive(selector, arity, [])


def _send(primitive, operands):
    # type: (AnyPrimitive, list[nodes.Node]) -> nodes.Node
    return nodes.Chain(0, 0, operands[0], [Send(nodes.Message(0, 0, 0, primitive.selector, operands[1:]), primitive)])


def applying(selector, function, *operands):
    # type: (str, Operation, *nodes.Node) -> nodes.Node
    """In a method there is nothing left to send, so here a receiver that the function declines is an error."""
    return _send(new_primitive(selector, function, False), list(operands))


def in_smilang(receiver, selector, *arguments):
    # type: (nodes.Node, str, *nodes.Node) -> nodes.Node
    """A message that means what it does in SmiLang's library."""
    return nodes.Chain(0, 0, receiver, [nodes.Message(0, 0, 0, selector, list(arguments))])


def define(owners, selector, function):
    # type: (str, str, Operation) -> None
    """`owners` are the classes that declare it, with commas between them."""
    body = applying(selector, function, *OPERANDS[: arity_of(selector) + 1])
    BODIES.update({owner + ">>" + selector: body for owner in owners.split(", ")})


def shortcut(owners, selector, function):
    # type: (str, str, Operation) -> None
    """`owners` is "" if no class declares it as a primitive."""
    SHORTCUTS[selector] = new_primitive(selector, function)
    if owners != "":
        define(owners, selector, function)


def define_in_world(owner, selector, function):
    # type: (str, str, Callable[..., Value]) -> None
    """Its function takes the world, the host, and the last one or two of the method's operands."""
    arity = function.__code__.co_argcount - 2

    class SomWorldPrimitive(WorldPrimitive):
        def apply(self, world, host, a, b):
            # type: (World, Host, Value, Value) -> Value
            return function(som_world(world), host, a) if arity == 1 else function(som_world(world), host, a, b)

    operands = OPERANDS[: arity_of(selector) + 1][-arity:]
    BODIES[owner + ">>" + selector] = _send(SomWorldPrimitive(selector, arity), list(operands))


def _refuse(receiver):
    # type: (Value) -> Value
    raise SmiError(UNSUPPORTED, "this VM has no primitive $0 for $1", receiver)


_UNKNOWN = applying("unknown", _refuse, SELF)


def definition_of(owner, selector):
    # type: (str, str) -> nodes.Definition
    answer = nodes.Return(0, 0, BODIES.get(owner + ">>" + selector, _UNKNOWN))  # type: nodes.Node
    body = nodes.Block(0, 1, [OPERANDS[index] for index in range(arity_of(selector) + 1)], [], [answer])
    return nodes.Definition(0, 0, selector, True, body, _SOURCE, owner)
