"""SOM's rule of lookup, and its globals.

A Smi, a string or a closure is SmiLang's own, and so tells SmiLang's class. Lookup goes from that to its *counterpart*
in SOM's library. Booleans and blocks have several, so for those it fails at first, and starts again at `class_of`.
"""

from smilang.activations.closures import BlockValue
from smilang.activations.world import World
from smilang.bytecode.methods import Method
from smilang.library.loader import BUILT_IN_METHODS, LIBRARY_FUNCTIONS
from smilang.rlib import jit, system
from smilang.values.cells import Cell
from smilang.values.classes import ARRAY, FLOAT, INTEGER, STRING, SYMBOL, UNDEFINED_OBJECT
from smilang.values.simple import FALSE, NIL, TRUE
from smilang.values.strings import Symbol, symbol
from smilang.values.value import OBJECT, Class, Value

_COUNTERPARTS = {UNDEFINED_OBJECT: "Nil", INTEGER: "Integer", FLOAT: "Double", STRING: "String", SYMBOL: "Symbol"}
_COUNTERPARTS[ARRAY] = "Array"
_BLOCKS = ["Block1", "Block2", "Block3"]


class Global(Cell):
    """It exists as soon as some code names it. Once it is bound, it stays so."""

    _immutable_fields_ = ["is_bound?"]  # so that a trace need not test it

    def __init__(self, name):
        # type: (str) -> None
        Cell.__init__(self, name)
        self.is_bound = False

    def bind(self, value):
        # type: (Value) -> None
        self.put(value)
        if not self.is_bound:
            self.is_bound = True


class Invokable(Value):
    """A method as the program sees it: an instance of Method or of Primitive."""

    _immutable_fields_ = ["klass", "holder", "signature"]

    def __init__(self, klass, holder, signature):
        # type: (Class, Class, Symbol) -> None
        self.klass = klass
        self.holder = holder
        self.signature = signature

    def class_of(self):
        # type: () -> Class
        return self.klass

    def print_string(self):
        # type: () -> str
        return self.holder.name + ">>" + self.signature.name


class ClassLoader(object):
    _attrs_ = []  # type: list[str]

    def load(self, name):
        # type: (str) -> Class | None
        """None if the class path has no file for it."""
        raise NotImplementedError


class SomWorld(World):
    def __init__(self, caching):
        # type: (int) -> None
        World.__init__(self, BUILT_IN_METHODS, LIBRARY_FUNCTIONS["raise:"], caching)
        self.loader = None  # type: ClassLoader | None
        self.not_understood = None  # type: Method | None  # what the VM's `doesNotUnderstand:` finds in any class
        self.invokables = {}  # type: dict[Class, Value]  # the array that `methods` answers
        self.system = NIL  # type: Value
        self.started = system.clock()
        self.seed = int(self.started * 1e6)
        self._globals = {}  # type: dict[str, Global]

    def global_named(self, name):
        # type: (str) -> Global
        if name not in self._globals:
            self._globals[name] = Global(name)
        return self._globals[name]

    def class_of(self, value):
        # type: (Value) -> Class
        if value is TRUE or value is FALSE:
            return self._core_class("True" if value is TRUE else "False")
        if isinstance(value, BlockValue):
            return self._block_class(jit.promote(value.arity()))
        return self._counterpart(jit.promote(value.class_of()))

    # A core class never changes, so a trace need not look one up.

    @jit.elidable
    def _core_class(self, name):
        # type: (str) -> Class
        return self.classes[name]

    @jit.elidable
    def _block_class(self, arity):
        # type: (int) -> Class
        return self.classes[_BLOCKS[arity] if arity < len(_BLOCKS) else "Block"]

    @jit.elidable
    def _counterpart(self, klass):
        # type: (Class) -> Class
        return self.classes[_COUNTERPARTS[klass]] if klass in _COUNTERPARTS else klass

    def find_method(self, klass, selector, is_built_in):
        # type: (Class | None, str, bool) -> Method | None
        """SmiLang's library is still there to report a failure, but it and SOM see nothing of each other."""
        if is_built_in:
            return World.find_method(self, klass if klass is not None and klass.is_built_in else OBJECT, selector, True)
        if selector == "doesNotUnderstand:":
            return self.not_understood
        klass = None if klass is None else self._counterpart(klass)
        words = selector.split(" ")
        if len(words) > 2 and words[1] == "in":
            selector, start = words[0], self.classes.get(words[2], None)
            start = start.metaclass if start is not None and len(words) > 3 else start
            klass = start if klass is not None and start is not None and klass.inherits_from(start) else None
        while klass is not None and self.methods.find(klass, selector) is None:
            klass = klass.superclass
        return None if klass is None else self.methods.find(klass, selector)


@jit.elidable  # Neither name changes, so a trace need not join them again.
def qualified(selector, start):
    # type: (Symbol, Class) -> Symbol
    """A selector such as `println in Object`, whose lookup starts in that class if the receiver is a kind of it."""
    return symbol("%s in %s" % (selector.name, start.name))


def som_world(world):
    # type: (World) -> SomWorld
    assert isinstance(world, SomWorld)
    return world
