"""Reads the library's `.smi` files when this module is imported. A native binary has the result built in.

To parse them all would slow every start on Python. So the loader only finds where each class and method begins, which
it can tell by the layout: a class starts in column 1, and its variables and methods in column 5.
"""

import os
import re
import sys

from smilang.bytecode.code import VALUE_SELECTORS
from smilang.bytecode.methods import Method, MethodTable
from smilang.library.primitives import PRIMITIVES
from smilang.syntax.encoding import read_source
from smilang.syntax.nodes import Definition
from smilang.syntax.parser import parse_script
from smilang.syntax.source import Source
from smilang.syntax.words import CONTROL
from smilang.values.classes import BLOCK_CLOSURE, BUILT_IN_CLASSES, new_class
from smilang.values.strings import is_operator
from smilang.values.value import OBJECT, Class

# In this order, each class comes after its superclass.
_FILES = "objects numbers characters blocks exceptions contexts collections sequences strings ordered hashed streams"
_FILES += " system sorted bags points random"
_SEALED = ["Smalltalk", "Time", "Stdin"]
_HIDDEN = ["HashedCollection"]

_PIECE = re.compile(
    r"^(?:(?P<above>\w+) subclass: (?P<new>\w+) \[(?:\n    \| (?P<variables>[\w ]+) \|)?|(?P<old>\w+) extend \[)"
    r"|^    (?P<side>\w+ class >> )?(?P<pattern>\w+|(?:\w+: \w+ ?)+?|[-+*/\\<>=~,&@%|]+ \w+) \[",
    re.M,
)

BUILT_IN_METHODS = MethodTable()
SOURCES = {}  # type: dict[Source, None]


def _read(name):
    # type: (str) -> Source
    with open(os.path.join(os.path.dirname(os.path.abspath(__file__)), name), "rb") as stream:
        source = read_source(name, str(stream.read().decode("ascii")))
    SOURCES[source] = None
    return source


def _load(source):
    # type: (Source) -> None
    klass = OBJECT
    for piece in _PIECE.finditer(source.text):
        if piece.group("old"):
            klass = BUILT_IN_CLASSES[piece.group("old")]
        elif piece.group("new"):
            klass = _declare(piece.group("new"), piece.group("above"), (piece.group("variables") or "").split())
        else:
            words = piece.group("pattern").split()
            owner = klass.metaclass if piece.group("side") else klass
            BUILT_IN_METHODS.add(owner, "".join(words[::2]), Method(owner, source, piece.start("pattern")))


def _declare(name, superclass, variables):
    # type: (str, str, list[str]) -> Class
    numeric = [variable for variable in variables if variable in "first last tally position seed x y".split()]
    klass = BUILT_IN_CLASSES[name] = new_class(name, BUILT_IN_CLASSES[superclass], True, variables, [], numeric)
    klass.is_sealed = name in _SEALED
    klass.is_hidden = klass.metaclass.is_hidden = name in _HIDDEN
    return klass


def _one_line_methods():
    # type: () -> Source
    """A primitive, a Control selector or `value` needs no method, until `perform:` or `super` looks for one.

    So each gets a method that only sends it, such as `+ a0 [ ^ self + a0 ]`.
    """
    owned = [(owner, selector) for selector in sorted(PRIMITIVES) for owner in PRIMITIVES[selector].owners]
    owned += [(BLOCK_CLOSURE, selector) for selector in VALUE_SELECTORS]
    owned += [(BUILT_IN_CLASSES[name], selector) for selector, name in sorted(CONTROL.items())]
    lines = []
    for _, selector in owned:
        keywords = [selector] if is_operator(selector) else re.findall(r"\w+:", selector)
        pattern = " ".join(["%s a%d" % (keyword, index) for index, keyword in enumerate(keywords)]) or selector
        lines.append("%s [ ^ self %s ]\n" % (pattern, pattern))
    source, start = Source("primitives", "".join(lines)), 0
    for (owner, selector), line in zip(owned, lines):
        BUILT_IN_METHODS.add(owner, selector, Method(owner, source, start))
        start += len(line)
    SOURCES[source] = None
    return source


def every_method():
    # type: () -> list[Method]
    return [method for methods in BUILT_IN_METHODS.classes.values() for method in methods.values()]


def is_built_in(definition):
    # type: (Definition) -> bool
    return definition.source in SOURCES


for _name in _FILES.split():
    _load(_read(_name + ".smi"))
ONE_LINERS = _one_line_methods()
LIBRARY_FUNCTIONS = {each.selector: each for each in parse_script(_read("functions.smi")).definitions}
BUILT_IN_SELECTORS = {selector: None for methods in BUILT_IN_METHODS.classes.values() for selector in methods}

if sys.version_info[0] == 2:  # A binary should not have to parse any of it.
    for _method in every_method():
        _method.definition()
