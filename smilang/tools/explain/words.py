"""The VM's own classes, and numbers, as a report spells them."""

from smilang.tools.explain.recording import Operation, Recording

# By the name of an RPython class, without the digits of a sized one.
_NOUNS = {
    "StoredArray": "Array",
    "Tuple": "Array",
    "Closure": "closure",
    "LargeClosure": "closure",
    "TempVector": "temp vector",
    "LargeVector": "temp vector",
    "JitWrapper": "wrapper",
    "Box": "wide frame",
    "Pending": "pending caller",
    "ErrorValue": "Error",
    "SmiError": "failure",
    "Unwinding": "return under way",
    "_SavedPages": "Continuation",
    "FlatString": "String",
    "GrownString": "String",
    "TextBuffer": "buffer for a String",
    "_LargeInstance": "Instance",
    "_Boolean": "Boolean",
    "_Nil": "UndefinedObject",
}


def short_name(name):
    # type: (str) -> str
    return name.split(".")[-1]


def noun_for(vm_class):
    # type: (str) -> str
    name = short_name(vm_class).rstrip("0123456789_")
    return _NOUNS.get(name, name)


def instance_of(recording, klass):
    # type: (Recording, str) -> str
    """`klass` is a class of the program's, as a constant, or the name of one of RPython's."""
    name = recording.constants[klass].name if klass in recording.constants else noun_for(klass)
    return "the class " + name.split(" ")[0] if name.endswith(" class") else with_article(name)


def routine_of(call):
    # type: (Operation) -> str
    """RPython names a function `ConstClass(name)`, and puts after `__` what it has specialised it for."""
    for argument in call.arguments:
        if argument.startswith("ConstClass("):
            return argument[len("ConstClass(") :].rstrip(")").split("__")[0]
    return "method"


def with_article(noun):
    # type: (str) -> str
    return ("an " if noun[:1] != "" and noun[0] in "AEIOUaeiou" else "a ") + noun


def grouped(number):
    # type: (int) -> str
    digits = str(number)
    return digits if number < 1000 else "%s,%s" % (grouped(number // 1000), str(1000 + number % 1000)[1:])


def times(number):
    # type: (int) -> str
    return "once" if number == 1 else grouped(number) + " times"


def milliseconds(nanoseconds):
    # type: (int) -> str
    tenths = (nanoseconds + 50000) // 100000
    return "%s.%d ms" % (grouped(tenths // 10), tenths % 10)


def percent(part, whole):
    # type: (int, int) -> str
    return "%d%%" % (0 if whole <= 0 else int(100.0 * part / whole + 0.5))


def some_of(names, most):
    # type: (list[str], int) -> str
    assert most >= 0
    return ", ".join(names) if len(names) <= most else "%s and %d more" % (", ".join(names[:most]), len(names) - most)
