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
from smilang.library.primitives.table import Primitive, WorldPrimitive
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
    from typing import Any, Callable, TypeVar

    F = TypeVar("F", bound=Callable[..., Any])

SHORTCUTS = {}  # type: dict[str, Primitive]
BODIES = {}  # type: dict[str, nodes.Node]  # by names such as `Integer>>+` and `Array class>>new:`
BINDINGS = Bindings()  # for all the bodies

OPERANDS = [nodes.Name(0, 0, "argument%d" % index if index > 0 else "self") for index in range(MAX_ARGUMENTS)]
SELF, FIRST, SECOND, THIRD = OPERANDS[:4]
BINDINGS.declarations.update({name: name for name in OPERANDS})

_SOURCE = Source("primitives", "primitive")
SOURCES[_SOURCE] = None


def new_primitive(selector, function, declines=True):
    # type: (str, Any, bool) -> Primitive
    """In a method there is nothing left to send, so there a receiver that the function declines is an error."""
    arity = function.__code__.co_argcount

    class SomPrimitive(Primitive):
        def apply(self, a, b=NIL, c=NIL):
            # type: (Value, Value, Value) -> Any
            answer = function(a) if arity == 1 else function(a, b) if arity == 2 else function(a, b, c)
            if not declines and answer is None:
                raise SmiError(TYPE_ERROR, "$0 cannot take $1", a)
            return answer

    return SomPrimitive(selector, arity, [])


def applying(primitive, *operands):
    # type: (Any, *nodes.Node) -> nodes.Node
    message = nodes.Message(0, 0, 0, primitive.selector, list(operands[1:]))
    return nodes.Chain(0, 0, operands[0], [Send(message, primitive)])


def in_smilang(receiver, selector, *arguments):
    # type: (nodes.Node, str, *nodes.Node) -> nodes.Node
    """A message that means what it does in SmiLang's library."""
    return nodes.Chain(0, 0, receiver, [nodes.Message(0, 0, 0, selector, list(arguments))])


def primitive(selector, owners, is_shortcut=False):
    # type: (str, str, bool) -> Callable[[F], F]
    """`owners` are the classes that declare it, with commas between them. It is "" for a mere shortcut."""

    def register(function):
        # type: (Any) -> Any
        if is_shortcut:
            SHORTCUTS[selector] = new_primitive(selector, function)
        if owners != "":
            body = applying(new_primitive(selector, function, False), *OPERANDS[: function.__code__.co_argcount])
            BODIES.update({owner + ">>" + selector: body for owner in owners.split(", ")})
        return function

    return register


def shortcut(selector, owners=""):
    # type: (str, str) -> Callable[[F], F]
    return primitive(selector, owners, True)


def world_primitive(selector, owner):
    # type: (str, str) -> Callable[[F], F]
    """Its function takes the world, the host, and the last one or two of the method's operands."""

    def register(function):
        # type: (Any) -> Any
        arity = function.__code__.co_argcount - 2

        class SomWorldPrimitive(WorldPrimitive):
            def apply(self, world, host, a, b):
                # type: (World, Host, Value, Value) -> Any
                return function(som_world(world), host, a) if arity == 1 else function(som_world(world), host, a, b)

        operands = OPERANDS[: arity_of(selector) + 1][-arity:]
        BODIES[owner + ">>" + selector] = applying(SomWorldPrimitive(selector, arity), *operands)
        return function

    return register


def _refuse(receiver):
    # type: (Value) -> Value
    raise SmiError(UNSUPPORTED, "this VM has no primitive $0 for $1", receiver)


_UNKNOWN = applying(new_primitive("unknown", _refuse), SELF)


def definition_of(owner, selector):
    # type: (str, str) -> nodes.Definition
    answer = nodes.Return(0, 0, BODIES.get(owner + ">>" + selector, _UNKNOWN))  # type: nodes.Node
    body = nodes.Block(0, 1, [OPERANDS[index] for index in range(arity_of(selector) + 1)], [], [answer])
    return nodes.Definition(0, 0, selector, True, body, _SOURCE, owner)
