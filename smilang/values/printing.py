"""Values and errors as text."""

from smilang.rlib import interrupts, jit
from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.source import starts_character
from smilang.values.arrays import Array
from smilang.values.classes import STACK_OVERFLOW
from smilang.values.errors import SmiError, too_large
from smilang.values.instances import may_have_own_methods
from smilang.values.simple import or_nil
from smilang.values.strings import GrownString, String, Text, new_string
from smilang.values.value import MAX_SIZE, Value

DEEPEST_NESTING = 10000
_BRIEF = 60
_SPELLINGS = [{9: "\\t", 10: "\\n", 13: "\\r"}.get(_code, "\\x%02x" % _code) for _code in range(0xA0)]


def nested_too_deeply():
    # type: () -> SmiError
    return SmiError(STACK_OVERFLOW, "$0 met arrays nested more than 10000 deep")


class OpenCollections(Value):
    """The collections that are being printed, each inside the one before. To meet one of them again is a cycle."""

    def __init__(self):
        # type: () -> None
        self._in_order = []  # type: list[Value]
        self._members = {}  # type: dict[Value, None]

    @jit.dont_look_inside  # It is a loop.
    def enter(self, collection, depth):
        # type: (Value, int) -> bool
        """Those after the first `depth` have been left, perhaps by an error. Answers false for a cycle."""
        while len(self._in_order) > max(depth, 0):
            del self._members[self._in_order.pop()]
        if collection in self._members:
            return False
        self._in_order.append(collection)
        self._members[collection] = None
        return True

    def print_string(self):
        # type: () -> str
        return "the open collections"


class _Printer(object):
    """Stops soon after `limit` bytes. `is_exact` is false once it has met a value that may have its own `printOn:`."""

    def __init__(self, limit):
        # type: (int) -> None
        self.limit = limit
        self.is_exact = True
        self.text = StringBuilder()
        self.open = OpenCollections()

    def add(self, value, depth=0):
        # type: (Value, int) -> None
        if isinstance(value, Text) and value.size > self.limit:
            self.text.append(_start_of(value, self.limit))
        elif not isinstance(value, Array):
            self.is_exact = self.is_exact and not may_have_own_methods(value)
            self.text.append(value.print_string())
        elif not self.open.enter(value, depth):
            self.text.append("...")
        elif depth > DEEPEST_NESTING:
            raise nested_too_deeply()
        else:
            self.text.append("#(")
            for index in range(value.count()):
                if self.text.getlength() > self.limit or self._gives_up():
                    break
                if index > 0:
                    self.text.append(" ")
                self.add(value.at(index), depth + 1)
            self.text.append(")")

    def _gives_up(self):
        # type: () -> bool
        """A whole printString can take long. On Ctrl-C it is left to the library's loop, which takes the event."""
        if self.limit == MAX_SIZE and interrupts.pending():
            self.is_exact = False
        return self.limit == MAX_SIZE and not self.is_exact


def _start_of(text, size):
    # type: (Text, int) -> str
    """More than `size` bytes of the printString of a longer string or symbol. The rest of it is not read."""
    assert size >= 0
    start = text.part(0, size) if isinstance(text, GrownString) else text.text()[: size + 1]
    return ("" if isinstance(text, String) else "#") + new_string(start).print_string()


@jit.dont_look_inside  # A trace would gain nothing from the details.
def print_string(value):
    # type: (Value) -> str | None
    """None if only a send of `printString` can tell."""
    if not isinstance(value, Array):
        return None if may_have_own_methods(value) else value.print_string()
    printer = _Printer(MAX_SIZE)
    printer.add(value)
    if printer.text.getlength() > MAX_SIZE:
        raise too_large()
    return printer.text.build() if printer.is_exact else None


def brief(value, limit=_BRIEF):
    # type: (Value, int) -> str
    """The printString on one line, cut off after about `limit` bytes. It never fails."""
    printer = _Printer(limit)
    printer.add(value)
    return shortened(printer.text.build(), limit)


def shortened(text, limit):
    # type: (str, int) -> str
    """For a terminal: on one line, and with each control character spelt out, as `\\n` or `\\x1b`."""
    if len(text) > limit:
        while limit > 0 and not starts_character(text[limit]):
            limit -= 1
        assert limit >= 0
        text = text[:limit] + "..."
    shown = []  # type: list[str]
    for index in range(len(text)):
        code = ord(text[index])
        if 0x80 <= code < 0xA0 and index > 0 and text[index - 1] == "\xc2":  # UTF-8 has two bytes for such a code
            shown[-1] = _SPELLINGS[code]
        else:
            shown.append(_SPELLINGS[code] if code < 0x20 or code == 0x7F else text[index : index + 1])
    return "".join(shown)


@jit.dont_look_inside  # A trace would gain nothing from the details.
def message_for(error, selector):
    # type: (SmiError, str) -> str
    """The message of an error that the VM raised while it ran `selector`."""
    parts = error.template.split("$")
    fillings = [selector, brief(or_nil(error.first)), brief(or_nil(error.second))]
    return parts[0] + "".join([fillings[ord(part[0]) - ord("0")] + part[1:] for part in parts[1:]])
