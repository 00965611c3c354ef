"""Values and errors as text."""

from smilang.rlib import jit
from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.source import starts_character
from smilang.values.arrays import Array
from smilang.values.errors import STACK_OVERFLOW, SmiError, too_large
from smilang.values.value import MAX_SIZE, Value, or_nil

DEEPEST_NESTING = 10000
_BRIEF = 60


def nested_too_deeply():
    # type: () -> SmiError
    return SmiError(STACK_OVERFLOW, "$0 met arrays nested more than 10000 deep")


class _Printer(object):
    """Stops soon after `limit` bytes."""

    def __init__(self, limit):
        # type: (int) -> None
        self.limit = limit
        self.text = StringBuilder()
        self.open = {}  # type: dict[Array, None]

    def add(self, value):
        # type: (Value) -> None
        if not isinstance(value, Array):
            self.text.append(value.print_string())
        elif value in self.open:
            self.text.append("...")
        elif len(self.open) > DEEPEST_NESTING:
            raise nested_too_deeply()
        else:
            self.open[value] = None
            self.text.append("#(")
            for index in range(value.count()):
                if self.text.getlength() > self.limit:
                    break
                if index > 0:
                    self.text.append(" ")
                self.add(value.at(index))
            self.text.append(")")
            del self.open[value]


@jit.dont_look_inside  # a trace gains nothing from the details
def print_string(value):
    # type: (Value) -> str
    if not isinstance(value, Array):
        return value.print_string()
    printer = _Printer(MAX_SIZE)
    printer.add(value)
    if printer.text.getlength() > MAX_SIZE:
        raise too_large()
    return printer.text.build()


def brief(value, limit=_BRIEF):
    # type: (Value, int) -> str
    """The printString on one line, cut off after about `limit` bytes. It never fails."""
    printer = _Printer(limit)
    printer.add(value)
    text = printer.text.build()
    if len(text) > limit:
        while limit > 0 and not starts_character(text[limit]):
            limit -= 1
        assert limit >= 0
        text = text[:limit] + "..."
    return "\\n".join(text.split("\n"))


@jit.dont_look_inside  # a trace gains nothing from the details
def explain(error, selector):
    # type: (SmiError, str) -> str
    """The message of an error that the VM raised while it ran `selector`."""
    parts = error.template.split("$")
    fillings = [selector, brief(or_nil(error.first)), brief(or_nil(error.second))]
    return parts[0] + "".join([fillings[ord(part[0]) - ord("0")] + part[1:] for part in parts[1:]])
