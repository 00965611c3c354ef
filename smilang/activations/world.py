"""What one running program shares: its classes, methods and globals, and what it was given from outside."""

from collections import OrderedDict

from smilang.activations.input import Input
from smilang.bytecode.code import Function, Instruction, Linkage
from smilang.bytecode.methods import FunctionMaker, Method, MethodTable, SendSite
from smilang.syntax.nodes import Definition
from smilang.values.cells import Cell
from smilang.values.simple import NIL
from smilang.values.strings import Symbol, symbol
from smilang.values.value import OBJECT, Class, Value

INLINE_CACHES, GLOBAL_CACHE, NO_CACHE = range(3)
_GLOBAL_CACHE_SIZE = 1024
# A program defines these so that the library will send them, so the library sees them in an `extend` too.
_HOOKS = dict.fromkeys(["printOn:", "hash", "defaultAction", "handles:"], True)


class CachedLookup(object):
    """A line of the global cache."""

    def __init__(self, klass, site, function):
        # type: (Class, SendSite, Function | None) -> None
        self.klass = klass
        self.selector = site.selector
        self.is_built_in = site.is_built_in
        self.above = site.above
        self.function = function

    def is_for(self, site, klass):
        # type: (SendSite, Class) -> bool
        is_same_send = self.selector is site.selector and self.is_built_in == site.is_built_in
        return is_same_send and self.above is site.above and self.klass is klass


class World(Linkage):
    """The REPL keeps one from input to input, and gives it new methods each time."""

    # The `?` makes the JIT throw away the code that read the field, when it is written.
    _immutable_fields_ = ["version?", "caching", "program_misses", "library_misses"]

    def __init__(self, built_ins, raise_definition, caching):
        # type: (MethodTable, Definition, int) -> None
        self.built_ins = built_ins
        self.caching = caching
        self.methods = MethodTable()  # the program's own, in its classes and in those that it extends
        self.own_selectors = {}  # type: dict[str, None]  # of those methods, and of any that the REPL has since dropped
        self.receiver_functions = {}  # type: dict[str, Method]
        self.classes = {}  # type: dict[str, Class]
        self.globals = {}  # type: dict[str, Cell]
        self.maker = None  # type: FunctionMaker | None
        self.version = 0
        self.filled_sites = []  # type: list[SendSite]
        self.global_cache = [None] * _GLOBAL_CACHE_SIZE  # type: list[CachedLookup | None]
        self.performs = {}  # type: dict[tuple[Instruction, Symbol], Instruction]
        self.arguments = []  # type: list[str]
        self.input = Input()
        self.program_misses = self.send_site("doesNotUnderstand:", False)  # for the sends that find no method
        self.library_misses = self.send_site("doesNotUnderstand:", True)
        self.last_time = 0
        self.random = NIL  # type: Value  # the generator of `atRandom`
        self.exit_code = -1  # until the program sends `exit:`
        self._raise_definition = raise_definition

    def forget_lookups(self):
        # type: () -> None
        """The methods have changed, so no cache can be trusted."""
        while len(self.filled_sites) > 0:
            self.filled_sites.pop().cache = None
        self.global_cache = [None] * _GLOBAL_CACHE_SIZE
        self.version += 1

    def function_of(self, method):
        # type: (Method) -> Function
        maker = self.maker if method.maker is None else method.maker
        assert maker is not None
        return maker.compile(method.definition())

    def raise_function(self):
        # type: () -> Function
        assert self.maker is not None
        return self.maker.compile(self._raise_definition)

    def send_site(self, selector, is_built_in):
        # type: (str, bool) -> SendSite
        return SendSite(symbol(selector), self, is_built_in, None)

    def class_of(self, value):
        # type: (Value) -> Class
        """Where lookup starts again if the value's own class has no method. Another language may have finer classes."""
        return value.class_of()

    def find_method(self, klass, selector, is_built_in):
        # type: (Class | None, str, bool) -> Method | None
        """Walk from a class up through its superclasses, first for the program's methods and then for the library's.

        A send in the library sees no receiver function, and only the hooks in an extension of a built-in class. The
        library and the program each keep to themselves the selectors that start with `_`.
        """
        is_private, sees_extensions = selector.startswith("_"), not is_built_in or selector in _HOOKS
        method = None if is_private and is_built_in else _search(self.methods, klass, selector, sees_extensions)
        if method is None and not is_built_in:
            method = self.receiver_functions.get(selector, None)
        if method is None and (is_built_in or not is_private):
            # In an extension of Object, `super` has no class to start from. It reaches Object's own built-ins.
            method = _search(self.built_ins, OBJECT if klass is None else klass, selector, True)
        return method

    def selectors_of(self, klass):
        # type: (Class) -> list[str]
        """Those of the class itself that the program can send. They include those of a hidden superclass."""
        found = OrderedDict()  # type: dict[str, None]
        each = klass  # type: Class | None
        while each is not None and (each is klass or each.is_hidden):
            for table in [self.methods, self.built_ins]:
                if each in table.classes:
                    for selector in table.classes[each]:
                        if table is self.methods or not selector.startswith("_"):
                            found[selector] = None
            each = each.superclass
        return list(found.keys())


def _search(table, klass, selector, in_built_in_classes):
    # type: (MethodTable, Class | None, str, bool) -> Method | None
    while klass is not None and (in_built_in_classes or not klass.is_built_in):
        method = table.find(klass, selector)
        if method is not None:
            return method
        klass = klass.superclass
    return None


def world_of(linkage):
    # type: (Linkage) -> World
    assert isinstance(linkage, World)
    return linkage
