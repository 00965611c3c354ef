"""The primitives that no class declares, and that `lowering.py` puts into a tree."""

from smilang.activations.closures import Closure
from smilang.engines.ast.environments import TreeBlock
from smilang.library.primitives.objects import is_nil, not_nil
from smilang.library.primitives.table import Primitive
from smilang.rlib import floats
from smilang.rlib.arithmetic import MAX_INT, MIN_INT
from smilang.som.large import LargeInteger, real, truncated
from smilang.som.primitives.numbers import is_at_most, is_below
from smilang.som.primitives.objects import are_identical
from smilang.som.primitives.table import new_primitive
from smilang.som.world import Global
from smilang.values.simple import NIL, Float, Smi, boolean
from smilang.values.value import Value


class Universal(Primitive):
    """A shortcut for any receiver, until a class is loaded that has its own method for it."""

    _immutable_fields_ = ["primitive", "is_overridden?"]  # With the `?`, a trace need not test it.

    def __init__(self, primitive):
        # type: (Primitive) -> None
        Primitive.__init__(self, primitive.selector, primitive.arity, [])
        self.primitive = primitive
        self.is_overridden = False

    def note_method(self, selector):
        # type: (str) -> None
        if selector == self.selector or (selector == "==" and self.selector == "~="):
            self.is_overridden = True

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        return None if self.is_overridden else self.primitive.apply(a, b, c)


class GlobalRead(Primitive):
    """It declines while the global is unbound, so that `unknownGlobal:` is sent."""

    _immutable_fields_ = ["cell"]

    def __init__(self, cell):
        # type: (Global) -> None
        Primitive.__init__(self, "unknownGlobal:", 2, [])
        self.cell = cell

    def apply(self, a, b=NIL, c=NIL):
        # type: (Value, Value, Value) -> Value | None
        return self.cell.get() if self.cell.is_bound else None


def _has_escaped(block):
    # type: (Value) -> Value
    if isinstance(block, TreeBlock):
        return boolean(block.environment.home.has_returned)
    assert isinstance(block, Closure) and block.outer is not None
    outer = block.outer  # On `jit` this is the home already, and to call `home` would make a trace allocate it.
    return boolean((outer if outer.outer is None else outer.home()).is_dead())


def _count_limit(limit):
    # type: (Value) -> Value
    """The Smi at which a loop that counts up in Smis has to stop. No run could count past the largest."""
    if isinstance(limit, Smi):
        return limit
    limit = limit if isinstance(limit, LargeInteger) else Float(floats.floor(real(limit)))
    if not is_at_most(Smi(MIN_INT), limit):
        return Smi(MIN_INT)
    return truncated(real(limit)) if is_below(limit, Smi(MAX_INT)) else Smi(MAX_INT)


HAS_ESCAPED, COUNT_LIMIT = new_primitive("hasEscaped", _has_escaped), new_primitive("asLimit", _count_limit)
UNIVERSAL = [
    new_primitive("==", lambda a, b: boolean(are_identical(a, b))),
    new_primitive("~=", lambda a, b: boolean(not are_identical(a, b))),
    new_primitive("isNil", is_nil),
    new_primitive("notNil", not_nil),
]
