"""Programs that are shaped like applications: dozens of classes, which walk random trees by polymorphic sends.

Nodes pass small objects (boxes) and blocks down the tree. A box is mostly made and dropped within a trace, but now and
then it is kept. A block assigns its home's variables, and may return from it.

They end because a node sends only to its children, and a box or a block sends to no node.
"""

from dataclasses import dataclass

from tests.fuzz.phrases import Phrases

_TYPES = ["int", "int", "maybe", "maybe", "bool", "box"]
_LOCALS = {"n": "int", "b": "box", "m": "maybe"}
_NODE_FIELDS = {"value": "int", "memo": "maybe", "held": "box"}
_BOX_FIELDS = {"x": "int", "y": "int", "spare": "maybe"}


@dataclass
class Selector:
    name: str
    parameters: list
    answers: str

    def message(self, arguments):
        keywords = [f"{'and' if index else self.name}: {each}" for index, each in enumerate(arguments)]
        return " ".join(keywords) or self.name


@dataclass
class Method:
    """What the rules know of the method that they are in."""

    answers: str
    box_classes: list
    box_selectors: list  # those that it may send
    node_selectors: list = ()
    receivers: tuple = ()  # of the node selectors
    sends_left: int = 0


def _send(p, receiver, selector):
    return f"({receiver} {selector.message([p.make(type) for type in selector.parameters])})"


def _selector(p, selectors, answers):
    fitting = [each for each in selectors if each.answers == answers]
    return p.dice.pick(*fitting) if fitting else None


def _to_a_box(answers):
    def rule(p):
        selector = _selector(p, p.place.box_selectors, answers)
        return selector and _send(p, p.make("box"), selector)

    return rule


def _to_a_node(answers, around="@", receiver=None):
    def rule(p):
        selector = _selector(p, p.place.node_selectors, answers)
        cost = 2 if receiver else 1
        if not selector or p.place.sends_left < cost or "argument" in p.variables or "each" in p.variables:
            return None
        p.place.sends_left -= cost
        before, after = map(p.plus({"each": "node"}).fill, around.split("@"))
        return before + _send(p.plus({"each": "node"}), receiver or p.dice.pick(*p.place.receivers), selector) + after

    return rule


def _new_box(p):
    """`spare` is left unset in most."""
    return p.fill(f"({p.dice.pick(*p.place.box_classes)} new x: <int> y: <int>)")


def _assignment_of_a_box(p):
    return p.fill("<!box> := <box>") if {"b", "held"} & set(p.assignable) else None


def _return(p):
    return p.fill(f"<bool> ifTrue: [ ^ <{p.place.answers}> ]") if p.place.answers else None


def _call_of_a_block(p):
    """One that is passed on calls the one that it was given just once, or the work would double at each level."""
    blocks = [name for name, type in p.variables.items() if type == "block"]
    if blocks and "argument" not in p.variables:
        return p.fill(f"({p.dice.pick(*blocks)} value: <int>)")
    return None


def _block(p):
    inner = p.plus({"argument": "int"}).but(depth=max(p.depth, 1))
    given = [f"({name} value: argument) + <int> \\\\ 1009" for name, type in p.variables.items() if type == "block"]
    return inner.fill(f"[ :argument | <statement>. {p.dice.pick('<int>', *given)} ]")


RULES = {
    "int": [
        *[r"(<int> + <int> \\ 1009)", r"(<int> * <int> \\ 251)", r"(<int> - <int> \\ 97)", "(<int> bitXor: <int>)"],
        *["(<box> x)", "(<box> y)", "(<maybe> ifNil: [ <int> ])", "(<bool> ifTrue: [ <int> ] ifFalse: [ <int> ])"] * 2,
        *[r"((Text at: <int> \\ Text size + 1) value)", "(<maybe> ifNil: [ 0 ] ifNotNil: [ :it | <int it:int> ])"],
        r"(Table at: <int> \\ 40 ifAbsentPut: [ <int> ])",
        r"((1 to: <int> \\ 4) inject: <int> into: [ :sum :each | <int sum:int each:int> ])",
        "({ <int>. <int> } detect: [ :each | <bool each:int> ] ifNone: [ <int> ])",
        *[_to_a_box("int"), _call_of_a_block] * 3,
        *[_to_a_node("int")] * 8,
        _to_a_node("int", r"(children inject: 0 into: [ :sum :each | sum + @ \\ 1009 ])", "each"),
        _to_a_node("int", "([ @ ] on: Mishap do: [ :e | e messageText ])"),
        _to_a_node("int", "([ @ ] ensure: [ <statement> ])"),
    ],
    "maybe": [
        *["<int>", "(<bool> ifTrue: [ <int> ])", "(<bool> ifTrue: [ <maybe> ])", "(<maybe> ifNil: [ <maybe> ])"] * 2,
        *["(<box> spare)", r"(Table at: <int> \\ 60 ifAbsent: [ nil ])", _to_a_box("maybe")],
        *[_to_a_node("maybe")] * 6,
    ],
    "bool": [
        *["(<int> < <int>)", "(<int> even)", r"(<int> \\ 5 = 0)", "(<maybe> isNil)", "(<bool> not)"] * 2,
        *["(<bool> and: [ <bool> ])", "(<bool> or: [ <bool> ])", "(<box> == <box>)", "(<box> class == <box> class)"],
        r"((Text at: <int> \\ Text size + 1) >= $m)",
        "({ <box>. <box> } anySatisfy: [ :each | <bool each:box> ])",
        *[_to_a_box("bool"), _to_a_node("bool")] * 3,
        _to_a_node("bool", "(children anySatisfy: [ :each | @ ])", "each"),
    ],
    "box": [
        *[_new_box, _to_a_box("box"), _to_a_node("box")] * 3,
        *["(<bool> ifTrue: [ <box> ] ifFalse: [ <box> ])", "(<box> copy)", "(<box> spare: <maybe>)"],
        *["(<box> -> <int>) key", r"(Kept at: <int> \\ 4 + 1)"],
    ],
    "block": [_block],
    "statement": [
        *["<!int> := <int>", _assignment_of_a_box, "<!maybe> := <maybe>", _return] * 3,
        *["<box> spare: <maybe>", "<box> x: <int> y: <int>", "<bool> ifTrue: [ call keep: <box> ]"],
        *["<bool> ifTrue: [ <statement>. <statement> ]", "<bool> ifTrue: [ <statement> ] ifFalse: [ <statement> ]"],
        r"1 to: <int> \\ 6 do: [ :each | <statement each:int>. <statement each:int> ]",
        r"(<int> \\ 97 = 5) ifTrue: [ Mishap signal: <int> ]",
        "call keep: <box>",
        _to_a_node("maybe", "children do: [ :each | @ ifNotNil: [ :it | <statement it:int> ] ]", "each"),
        _to_a_node("maybe", "1 to: 2 do: [ :each | @ ifNotNil: [ :it | <statement it:int> ] ]", "children last"),
    ],
}
LEAVES = {
    "int": ["0", "1", "2", "7", "100"],
    "maybe": ["nil", "<int>"],
    "bool": ["(<int> odd)", "(<int> > 40)", "(<maybe> notNil)", r"(<int> \\ 16 = 3)"],
    "box": [_new_box],
    "block": [_block],
    "statement": ["<!int> := <int>"],
}

LIBRARY = r"""
Error subclass: Mishap [ ]
below: limit [ Seed := Seed * 48271 \\ 2147483647. ^ Seed \\ limit ]
pick: items [ ^ items at: (call below: items size) + 1 ]
keep: box [ Count := Count + 1. ^ Kept at: Count \\ Kept size + 1 put: box ]
tree: depth [
  (depth = 0 or: [ (call below: 6) = 0 ]) ifTrue: [ ^ (call pick: Leaves) new ].
  ^ (call pick: Branches) new children: ((0 to: (call below: 3)) collect: [ :i | call tree: depth - 1 ]) ]"""
_ROOTS = {
    "Box": """Object subclass: Box [
  | x y spare |
  x [ ^ x ]
  y [ ^ y ]
  x: a y: b [ x := a. y := b ]
  spare [ ^ spare ]
  spare: value [ spare := value ]""",
    "Leaf": """Object subclass: Leaf [
  | value memo held |
  initialize [ value := call below: 200. held := Box new x: value y: 1 ]""",
    "Branch": """Leaf subclass: Branch [
  | children left right |
  children: nodes [ children := nodes. left := nodes first. right := nodes last ]""",
}


def generate(dice, work):
    """`work` is about how many methods of nodes it runs."""
    names = {root: [root, *(f"{root}{n}" for n in range(dice.between(4, 12)))] for root in _ROOTS}
    box_selectors = _selectors(dice, "get", ["int", "box"])
    node_selectors = _selectors(dice, "walk", ["int", "int", "box", "block"])

    def place(answers, **more):
        return Method(answers, [dice.pick(*names["Box"]) for _ in range(2)], **{"box_selectors": box_selectors} | more)

    def method(root, selector):
        if root == "Box":
            earlier = box_selectors[: box_selectors.index(selector)][:3]
            return _method(dice, selector, _BOX_FIELDS, place(selector.answers, box_selectors=earlier), "", 1)
        down = dict(node_selectors=node_selectors, receivers=("left", "right"), sends_left=3) if root != "Leaf" else {}
        return _method(dice, selector, _NODE_FIELDS, place(selector.answers, **down), "Work := Work + 1", 2)

    parts = []
    for root, family in names.items():
        for index, name in enumerate(family):
            opening = f"{dice.pick(*family[:index])} subclass: {name} [" if index else _ROOTS[root]
            selectors = box_selectors if root == "Box" else node_selectors
            methods = [method(root, each) for each in selectors if not index or dice.one_in(3)]
            parts.append("\n  ".join([opening, *methods]) + "\n]")
    phases = range(dice.between(2, 5))
    for number in phases:
        top = place(None, node_selectors=node_selectors, receivers=("tree",))
        parts.append(_phase(dice, number, top, work // len(phases)))
    script = [
        f"Seed := {dice.between(1, 10**6)}. Work := 0. Count := 0. Table := Dictionary new.",
        f"Text := 'the quick brown fox, 42 {dice.pick('times', 'façades')}'.",
        f"Kept := Array new: {dice.pick(4, 300, 300000)} withAll: (Box new x: 1 y: 2).",
        f"Leaves := {{ {'. '.join(names['Leaf'])} }}. Branches := {{ {'. '.join(names['Branch'])} }}.",
        *[f"call phase{number} printNl." for number in phases],
        r"{ Work. Count. Kept inject: 0 into: [ :sum :each | sum * 3 + each x + each y \\ 1000003 ] } printNl",
    ]
    return "\n".join([*parts, LIBRARY, *script]) + "\n"


def _selectors(dice, stem, types):
    return [
        Selector(f"{stem}{number}", [dice.pick(*types) for _ in range(dice.pick(0, 1, 1, 2, 2))], dice.pick(*_TYPES))
        for number in range(dice.between(3, 8))
    ]


def _method(dice, selector, fields, place, first, depth):
    names = [f"p{number}" for number in range(len(selector.parameters))]
    p = Phrases(dice, RULES, LEAVES, fields | dict(zip(names, selector.parameters)), depth=depth, place=place)
    p, head, lines = p.but(assignable=tuple(fields)), "", []
    if dice.one_in(2):  # The others are one expression, as many are in real programs.
        head, lines = "| n b m | ", [f"{name} := {p.but(depth=1).make(type)}" for name, type in _LOCALS.items()]
        p = p.plus(_LOCALS).but(assignable=(*_LOCALS, *_LOCALS, *fields))
        lines += [p.but(depth=depth + 1).make("statement") for _ in range(dice.between(1, 2))]
    lines.append(f"^ {p.but(depth=depth + 1).make(selector.answers)}")
    return f"{selector.message(names)} [ {head}" + ".\n    ".join(filter(None, [first, *lines])) + " ]"


def _phase(dice, number, place, work):
    """A hot loop over a few trees, which it replaces from time to time."""
    p = Phrases(dice, RULES, LEAVES, {"turn": "int"} | _LOCALS, tuple(_LOCALS), 1, place)
    selectors = [dice.pick(*place.node_selectors) for _ in range(dice.between(1, 3))]
    holders = {type: name for name, type in _LOCALS.items()} | {"bool": "flag"}
    sends = [f"{holders[each.answers]} := {_send(p, 'tree', each)}" for each in selectors]
    plant = f"call tree: {dice.between(2, 5)}"
    return rf"""phase{number} [
  | trees tree turn n b m flag sum limit |
  trees := (1 to: {min(dice.pick(1, 3, 20, 200), work // 10)}) collect: [ :i | {plant} ].
  turn := n := sum := 0. m := nil. b := Box new x: 3 y: 4. limit := Work + {work}.
  [ Work < limit ] whileTrue: [
    turn := turn + 1 \\ 1009. Work := Work + 1.
    turn \\ {dice.pick(2, 10, 100, 1000)} = 1 ifTrue: [ trees at: (call below: trees size) + 1 put: ({plant}) ].
    tree := call pick: trees.
    [ {". ".join(sends)}. {p.but(depth=2).make("statement")} ] on: Mishap do: [ :e | n := e messageText ].
    sum := sum * 31 + n + b x + (m ifNil: [ 5 ]) + (flag == true ifTrue: [ 1 ] ifFalse: [ 0 ]) \\ 1000003 ].
  ^ sum ]"""
