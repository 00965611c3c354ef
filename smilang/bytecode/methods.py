"""The methods of one running program, and the sites that send to them. `engines/lookup.py` does the searching."""

from collections import OrderedDict

from smilang.bytecode.code import Function, Linkage
from smilang.syntax.nodes import Definition
from smilang.syntax.parser import parse_method
from smilang.syntax.source import Source
from smilang.values.strings import Symbol
from smilang.values.value import Class, Value


class Method(object):
    """`owner` is None for a receiver function. The library's are parsed only when they are first needed."""

    def __init__(self, owner, source, start):
        # type: (Class | None, Source, int) -> None
        self.owner = owner
        self.source = source
        self.start = start
        self.parsed = None  # type: Definition | None
        self.maker = None  # type: FunctionMaker | None  # None unless another than the world's has to compile it

    def definition(self):
        # type: () -> Definition
        if self.parsed is None:
            owner = self.owner
            assert owner is not None
            named = owner if owner.instance is None else owner.instance
            self.parsed = parse_method(self.source, self.start, named.name, named is not owner)
        return self.parsed


class MethodTable(object):
    """In the order of the source. The library's is filled on Python 2 while translating, where `{}` keeps no order."""

    def __init__(self):
        # type: () -> None
        self.classes = OrderedDict()  # type: dict[Class, dict[str, Method]]

    def find(self, owner, selector):
        # type: (Class, str) -> Method | None
        """The method that this very class defines."""
        methods = self.classes.get(owner, None)
        return None if methods is None else methods.get(selector, None)

    def add(self, owner, selector, method):
        # type: (Class, str, Method) -> None
        if owner not in self.classes:
            self.classes[owner] = OrderedDict()
        self.classes[owner][selector] = method


class FunctionMaker(object):
    """The compiler, as a running program sees it. A method is compiled when it is first sent."""

    _attrs_ = []  # type: list[str]

    def compile(self, definition):
        # type: (Definition) -> Function
        raise NotImplementedError

    def generate_waiting(self):
        # type: () -> None
        """Give instructions to the functions that have been ordered."""
        raise NotImplementedError


class SendSite(Value):
    """One send in the code, with its inline cache: the classes that it has met, and the function for each.

    `is_built_in` says that it is in the library's code. A send to `super` has the class of its method as `above`.
    """

    _immutable_fields_ = ["selector", "world", "is_built_in", "above"]

    def __init__(self, selector, world, is_built_in, above):
        # type: (Symbol, Linkage, bool, Class | None) -> None
        self.selector = selector
        self.world = world
        self.is_built_in = is_built_in
        self.above = above
        self.cache = None  # type: CacheEntry | None

    def own_version_of(self, function):
        # type: (Function) -> Function
        """What to activate for a function that lookup has found. Tuning may give a site its own copy."""
        return function

    def print_string(self):
        # type: () -> str
        return self.selector.name if self.above is None else self.selector.name + " to super"


class CacheEntry(object):
    """`function` is None if the class has no method. `count` is the length of the list that starts here."""

    _immutable_fields_ = ["klass", "function", "next", "count"]

    def __init__(self, klass, function, following):
        # type: (Class, Function | None, CacheEntry | None) -> None
        self.klass = klass
        self.function = function
        self.next = following
        self.count = 1 if following is None else following.count + 1  # type: int
