"""Whole programs with classes. Like those of programs.py, they end, and the language specifies their every result.

All the classes descend from the first, which has a method for every selector, so any object understands any of them.
A selector costs what its dearest method does, and a method sends only the selectors that were made before its own.
"""

from dataclasses import dataclass, field

from tests.fuzz import programs
from tests.fuzz.grammar import block, body, bracket, effect, make, statements, types
from tests.fuzz.object_grammar import CLASS, HOOKS, LIBRARY
from tests.fuzz.scopes import (
    ANY,
    BIG,
    FLOAT,
    INT,
    LIST,
    MIXED,
    NUM,
    OBJ,
    TABLE,
    TEXT,
    Allowance,
    Function,
    Variable,
)

# What `initialize` puts in an instance variable of each type. One of type ANY stays nil.
_STARTS = {INT: "1", NUM: "0", FLOAT: "0.5", TEXT: "''", OBJ: "self", MIXED: "Array new: 4", LIST: "Pile new"}
_FIELD_TYPES = [INT, INT, NUM, NUM, FLOAT, FLOAT, ANY, ANY, ANY, TEXT, OBJ, MIXED, LIST]

# The built-in classes that a program may extend, and the type of `self` in each.
_EXTENDED = {"Integer": BIG, "Float": FLOAT, "String": TEXT, "UndefinedObject": ANY}

_SHOW_THE_POOL = "(Pool collect: [ :each | { each count. each slot } ]) printNl"
_ROOT_METHODS = """\
key [ ^ key ]
  count [ ^ count ]
  count: value [ count := value ]
  slot [ ^ slot ]
  slot: value [ slot := value ]
  K0 class >> nextKey [ made := (made ifNil: [ 0 ]) + 1. ^ made \\\\ 3 ]"""


@dataclass(eq=False)
class Class:
    """`variables` are all that its methods see, and `methods` the texts of those that it defines."""

    name: str
    superclass: object = None
    variables: list = field(default_factory=list)
    methods: list = field(default_factory=list)
    opening: str = ""

    def text(self):
        return "\n  ".join([self.opening, *self.methods]) + "\n]"


@dataclass
class Selector(Function):
    receiver: str = OBJ

    def symbol(self):
        count = bool(self.branches) + len(self.parameters)
        return f"{self.name}:{'and:' * (count - 1)}" if count else self.name


@dataclass
class Hierarchy:
    all: list
    hooks: list
    extensions: list
    selectors: list = field(default_factory=list)


def generate(dice, level, steps):
    """It takes very roughly ten times `steps` to run, most of them in one small loop."""
    top = programs.outermost(dice, level)
    top.classes = classes = _hierarchy(top)
    kept = [dice.pick(INT, NUM, FLOAT, ANY, MIXED), dice.pick(TEXT, OBJ, ANY), dice.pick(LIST, TABLE)]
    shared = [Variable(top.new_name("G"), type, True) for type in kept]
    first = ["Turn := 0", f"Pool := {{ {'. '.join(f'{each.name} new' for each in classes.all)} }}"]
    first += [f"{each.name} := {make(top, each.type)}" for each in shared]
    top.globals += [Variable("Turn", INT), *shared]
    functions = []
    for _ in range(dice.between(2, 6)):
        if dice.one_in(5):
            functions.append(programs.define_function(top))
        else:
            _define_selector(top)
    script = programs.script(top, steps, first, lambda s: [_hot_loop(s, steps * 9), _SHOW_THE_POOL])
    defined = [each.text() for each in [*classes.all, *classes.extensions] if each.methods]
    library = [text for needed, text in LIBRARY.items() if needed <= level]
    return programs.joined(top, [*defined, *functions, *library, script])


def _hierarchy(top):
    dice = top.dice
    hooks = [selector for selector in HOOKS if dice.one_in(3)]
    root = Class("K0", None, [Variable("key", INT), Variable("count", INT, True), Variable("slot", ANY, True)])
    _declare(top, root, "Object", ["key", "count", "slot"], ["key := self class nextKey", "count := 0"])
    root.opening += "\n  K0 class [ | made kept | ]"
    root.methods += [_ROOT_METHODS, *[HOOKS[selector] for selector in hooks]]
    classes = [root]
    for number in range(1, dice.pick(2, 1, 3, 4, 6, 8)):
        above = dice.pick(*classes)
        classes.append(Class(f"K{number}", above, list(above.variables)))
        _declare(top, classes[-1], above.name, [], ["super initialize"])
        if dice.one_in(3):
            classes[-1].methods.append(dice.pick("slot [ ^ count ]", "count [ ^ super count + 1 ]", "count [ ^ 7 ]"))
    return Hierarchy(classes, hooks, [Class(name, opening=f"{name} extend [") for name in ["Object", *_EXTENDED]])


def _declare(top, klass, above, names, starts):
    """The VM has a layout for each of several sizes of object, so a few classes are large."""
    count = top.dice.pick(1, 0, 1, 2, 2, 3, 5, 14)
    added = [Variable(top.new_name("i"), top.dice.pick(*_FIELD_TYPES), True) for _ in range(count)]
    klass.variables += added
    klass.opening = f"{above} subclass: {klass.name} [\n  | {' '.join(names + [each.name for each in added])} |"
    starts = starts + [f"{each.name} := {_STARTS[each.type]}" for each in added if each.type != ANY]
    klass.methods.append(f"initialize [ {'. '.join(starts)} ]")


def _define_selector(top):
    dice, classes = top.dice, top.classes
    receiver, branches = dice.pick(OBJ, OBJ, OBJ, OBJ, ANY, CLASS), dice.pick(0, 0, 0, 0, 1, 1, 2)
    parameters = [dice.pick(*types(top)) for _ in range(dice.pick(1, 0, 0, 1, 2, 5))]
    answers = INT if branches else dice.pick(INT, INT, INT, NUM, FLOAT, ANY, OBJ)
    selector = Selector(top.new_name("m"), True, parameters, answers, branches, receiver=receiver)
    owners = [*classes.extensions, *classes.all] if receiver == ANY else classes.all
    for owner in [owners[0], *[each for each in owners[1:] if dice.one_in(len(owners) // 3 + 1)]]:
        _define_method(top, selector, owner, owner is not owners[0])
    classes.selectors.append(selector)


def _define_method(top, selector, owner, overrides):
    """The methods above this one are made already, so `super` costs at most what the selector does so far."""
    dice = top.dice
    taken = [INT] * bool(selector.branches) + selector.parameters
    names = [top.new_name("p") for _ in taken]
    if selector.receiver == CLASS:
        own, side, scope_owner = [Variable("kept", ANY, True)], f"{owner.name} class >> ", CLASS
    else:
        self_type = OBJ if owner.variables else _EXTENDED.get(owner.name, ANY)
        own, side, scope_owner = [*owner.variables, Variable("self", self_type)], "", owner
    allowed = programs.FUNCTION_STEPS // dice.pick(4, 10, 25)
    s = programs.opened(top, allowed, dice.pick(3, 8, 15), [*map(Variable, names, taken), *own])
    s = s.but(answers=selector.answers, owner=scope_owner)

    def recur(operands):
        others = [f"{make(s, OBJ)}{' class' * (selector.receiver == CLASS)}" for _ in range(2)]
        return selector.send([dice.pick("self", *["super"] * overrides, *others), *operands])

    lines, above = statements(s, dice.between(0, 2)), 0
    if selector.branches:
        lines += programs.recursion(s, selector, names, recur)
    elif overrides and dice.one_in(3):
        above = selector.steps
        lines.append(f"^ {selector.send(['super', *names])}")
    elif selector.answers != OBJ or Variable("self", OBJ) not in own or dice.one_in(2):
        s.room.left += 3
        lines.append(f"^ {make(s, selector.answers)}")
    selector.steps = max(selector.steps, allowed - s.steps.left + 3 + above)
    pattern = selector.send(["", *names]).strip()
    owner.methods.append(side + f"{pattern} {bracket('', body(s, lines))}".replace("\n", "\n  "))


def _hot_loop(s, steps):
    """It turns often enough for the JIT's own thresholds, and prints a sum of what each turn made."""
    turns, total = steps // s.dice.pick(120, 120, 400), s.declare("v")
    inner = s.but(steps=Allowance(steps), room=Allowance(s.dice.pick(8, 15, 30)), caution=10**6).repeated(turns)

    def turn(s):
        kept = [f"{total} := {total} + {make(s, s.dice.pick(INT, NUM))} tamed" for _ in range(2)]
        return ".\n".join([*kept, effect(s), "Turn := Turn + 1"])

    return f"1 to: {turns} do: {block(inner, turn, 1)}.\n{total} printNl"
