"""SOM programs for the untranslated tests and the native ones: the project's own cases, and those of a checkout."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.support import casefile

# Just enough of a library for the cases. Each class has its superclass, its primitives, and its other methods.
LIBRARY = {
    "Object": (
        "nil",
        "class, == x, hashcode, objectSize, inspect, halt, perform: s, perform: s withArguments: a, "
        "perform: s inSuperclass: c, perform: s withArguments: a inSuperclass: c, "
        "instVarAt: i, instVarAt: i put: x, instVarNamed: s",
        """= x = ( ^ self == x )  isNil = ( ^ false )  value = ( ^ self )  ifNil: b = ( ^ self )
        asString = ( ^ 'some ' + self class name )
        show = ( system printString: self asString. system printNewline )
        error: text = ( 'failed' show. system exit: 1 )
        unknownGlobal: name = ( ^ (system load: name) ifNil: [ self error: 'no class ' + name ] )
        doesNotUnderstand: s arguments: a = ( ('no ' + s + ' in ' + self class name) show. system exit: 1 )""",
    ),
    "Class": ("", "name, new, superclass, fields, methods", "asString = ( ^ self name asString )"),
    "Metaclass": ("Class", "", ""),
    "Nil": ("", "", "asString = ( ^ 'nil' )  isNil = ( ^ true )  ifNil: b = ( ^ b value )"),
    "Boolean": ("", "", ""),
    "True": ("Boolean", "", "asString = ( ^ 'true' )  ifTrue: b = ( ^ b value )"),
    "False": ("Boolean", "", "asString = ( ^ 'false' )  ifTrue: b = ( ^ nil )"),
    "Integer": (
        "",
        "+ x, - x, * x, / x, // x, % x, rem: x, & x, << x, >>> x, bitXor: x, sqrt, = x, < x, asString, asDouble, "
        "as32BitSignedValue, as32BitUnsignedValue, atRandom",
        "---- fromString: s = primitive",
    ),
    "Double": (
        "",
        "+ x, - x, * x, // x, % x, sqrt, round, asInteger, sin, cos, = x, < x, asString",
        "---- fromString: s = primitive  PositiveInfinity = primitive",
    ),
    "String": (
        "",
        "concatenate: s, asSymbol, hashcode, length, isLetters, isDigits, isWhiteSpace, = x, "
        "primSubstringFrom: a to: b",
        "asString = ( ^ self )  + x = ( ^ self concatenate: x asString )",
    ),
    "Symbol": ("String", "asString", ""),
    "Array": (
        "",
        "at: i, at: i put: x, length",
        "do: b = ( 1 to: self length do: [ :i | b value: (self at: i) ] ) ---- new: size = primitive"
        " new: n withAll: b = ( | a | a := self new: n. 1 to: n do: [ :i | a at: i put: b value ]. ^ a )",
    ),
    "Block": ("", "restart", "whileTrue: b = ( self value ifFalse: [ ^ nil ]. b value. self restart )"),
    "Block1": ("Block", "value", ""),
    "Block2": ("Block", "value: x", "value = ( ^ self value: nil )"),
    "Block3": ("Block", "value: x with: y", ""),
    "Method": ("", "signature, holder, invokeOn: x with: a", ""),
    "Primitive": ("", "signature, holder, invokeOn: x with: a", ""),
    "System": (
        "",
        "global: s, global: s put: x, hasGlobal: s, load: s, loadFile: s, exit: n, printString: s, printNewline, "
        "errorPrint: s, errorPrintln: s, printStackTrace, time, ticks, fullGC",
        "initialize: words = ( ^ (self load: (words at: 1) asSymbol) new run: words )",
    ),
}
CASES = casefile.parse(Path(__file__).with_name("rules.cases").read_text(encoding="utf-8"), "som")


def write_library(folder):
    for name, (superclass, primitives, methods) in LIBRARY.items():
        declared = "".join(f"{pattern} = primitive\n" for pattern in primitives.split(", ") if pattern)
        (folder / f"{name}.som").write_text(f"{name} = {superclass} (\n{declared}{methods} )\n")
    return folder


def command_line(case, folder, library):
    """A case's program is the class Main, or else the statements of its `run:`, which start on its second line."""
    source = case.source if re.match(rb"\w+ = ", case.source) else b"Main = ( run: words = (\n" + case.source + b") )"
    for name, content in {"Main.som": source, **case.files}.items():
        (folder / name).write_bytes(content)
    return ["-cp", library, folder / "Main.som", *case.arguments[1:]]


# SOM-st/SOM

CHECKOUT = Path(os.environ.get("SOM", "")).absolute()
needs_checkout = pytest.mark.skipif("SOM" not in os.environ, reason="set SOM to a checkout of SOM-st/SOM")
HARNESS = ["-cp", CHECKOUT / "Smalltalk", CHECKOUT / "TestSuite" / "TestHarness.som"]
ALL_PASSED = "tests:           221\nNumber of unsupported optionals: 0\nNumber of successful tests:      221\n"

# The integration tests that we answer otherwise, and why.
DIFFERENT = {
    "mutate_methods": "lookup does not read the array that `methods` answers",
    "mutate_superclass_method/test": "lookup does not read the array that `methods` answers",
    "system_global": "nil, true and false are constants",
    "vector_core_atput_err": "it expects success of a program that sends `error:`",
    "vector_core_err": "it expects success of a program that sends `error:`",
    "double_double_div_zero_err3": "Are We Fast Yet's CD needs a Double over zero to be infinite",
    "double_double_div_zero_err4": "Are We Fast Yet's CD needs a Double over zero to be infinite",
    "fromstring_double_err": "SOM's library says that the answer is NaN",
    "test_literals_limit_2": "a method may have any number of literals",
}


@dataclass
class IntegrationTest:
    """Its first comment states the exit status and the output. Our errors are in other words, and are not read."""

    name: str
    path: Path
    header: str

    def field(self, key):
        found = re.search(rf"^( *){key}:(.*(?:\n(?:\1 .*)?(?=\n))*)", self.header, re.M)
        return found and found[2].strip()

    def arguments(self):
        """They expect to run in a folder where `core-lib` is the checkout."""
        return ["-cp", self.field("custom_classpath") or "core-lib/Smalltalk", self.path]

    def check(self, outcome):
        assert not any(crash in outcome.err for crash in casefile.HOST_CRASHES), outcome.err
        status, output = self.field("status") or "success", self.field("stdout")
        is_right = outcome.status in {"success": [0], "error": [1, 3]}.get(status, []) or str(outcome.status) == status
        if output is not None:
            pattern = ".*".join(re.escape(" ".join(part.split())) for part in output.split("..."))
            is_right = is_right and re.fullmatch(pattern, " ".join(outcome.out.split()), re.S) is not None
        assert is_right == (self.name not in DIFFERENT), outcome


def integration_tests():
    folder = CHECKOUT / "IntegrationTests" / "Tests"
    found = []
    for path in sorted(folder.rglob("*.som")):
        header = re.match(r'\s*"\s*VM:(.*?)"', path.read_text(encoding="utf-8"), re.S)
        if header:
            name = path.relative_to(folder).with_suffix("").as_posix()
            found.append(pytest.param(IntegrationTest(name, path, header[1] + "\n"), id=name))
    return found
