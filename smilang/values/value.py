"""Values, and the classes that say what each one understands. A class is a value too."""

from smilang.rlib import jit

MAX_SIZE = 2**28  # of an array or a string
NO_WORD = -1


class Value(object):
    """Anything that a slot can hold."""

    _attrs_ = []  # type: list[str]

    def class_of(self):
        # type: () -> Class
        """The VM's own values are plain objects, should a program find one in a context."""
        return OBJECT

    def print_string(self):
        # type: () -> str
        raise NotImplementedError


class Class(Value):
    """Each class is the one instance of its *metaclass*, which holds its class-side methods and variables.

        an Account --class--> Account --class--> Account class --class--> Class
                                 | superclass        | superclass
                              Object  --class--> Object class --superclass--> Class

    Methods are not kept here, since every run shares the built-in classes and has its own extensions of them.
    """

    _immutable_fields_ = ["name", "superclass", "metaclass", "instance", "is_built_in", "is_sealed", "fields[*]"]
    _immutable_fields_ += ["word_count", "class_variables[*]", "number"]

    def __init__(self, name, superclass, is_built_in, fields):
        # type: (str, Class | None, bool, list[Field]) -> None
        self.name = name
        self.superclass = superclass
        self.is_built_in = is_built_in
        self.fields = fields[:]  # its instance variables, the inherited ones first
        self.word_count = len([field for field in fields if field.word != NO_WORD])
        self.is_sealed = False  # it can have no subclass, and `basicNew` can't make its instances
        self.is_hidden = False  # it only shares methods between built-in classes, and programs never see it
        self.metaclass = self
        self.instance = None  # type: Class | None  # of a metaclass: the class that it describes
        self.class_variables = _NO_VALUES
        self.prototype = None  # type: Value | None  # an object that makes its instances: see `layouts.py`
        self.number = _numbers.take()

    def class_of(self):
        # type: () -> Class
        return self.metaclass

    @jit.elidable  # The hierarchy never changes, so a trace need not walk it.
    def inherits_from(self, ancestor):
        # type: (Class) -> bool
        """A class counts as its own ancestor."""
        each = self  # type: Class | None
        while each is not None and each is not ancestor:
            each = each.superclass
        return each is not None

    def visible_superclass(self):
        # type: () -> Class | None
        each = self.superclass
        while each is not None and each.is_hidden:
            each = each.superclass
        return each

    def with_article(self):
        # type: () -> str
        return ("an " if self.name[0] in "AEIOUaeiou" else "a ") + self.name

    def print_string(self):
        # type: () -> str
        return self.name


class Field(Value):
    """An instance variable. `word` is where an instance keeps it while it is a number, if it has such a place."""

    _immutable_fields_ = ["name", "index", "word", "owner"]

    def __init__(self, name, index, word):
        # type: (str, int, int) -> None
        self.name = name
        self.index = index
        self.word = word
        self.held = 0  # For this and the next, see `layouts.py`.
        self.is_settled = False

    def declare_in(self, owner):
        # type: (Class) -> None
        self.owner = owner

    def print_string(self):
        # type: () -> str
        return self.name


class _Numbers(object):
    def __init__(self):
        # type: () -> None
        self.last = 0

    def take(self):
        # type: () -> int
        self.last += 1
        return self.last


_numbers = _Numbers()
_NO_VALUES = []  # type: list[Value]

# These two refer to each other, so `classes.py` gives them their metaclasses.
OBJECT = Class("Object", None, True, [])
CLASS = Class("Class", OBJECT, True, [])
