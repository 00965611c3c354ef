"""Programs of many short hot loops, each fed ordinary values until it is compiled, and then values at the edges.

A loop's body is a few statements over a few variables. Every value that it makes, and every error, goes into a digest.
"""

from tests.fuzz.dice import EDGES, LARGEST
from tests.fuzz.phrases import Phrases

SMALLEST = -LARGEST - 1
_INFINITIES = ["Float infinity", "Float negativeInfinity"]
_TINY_AND_HUGE = ["5.0e-324", "1.7976931348623157e308", "-1.0e300", "9.007199254740992e15", "9.223372036854775808e18"]

# For each type of input: the sets of ordinary values that it may start with, and its edges.
INPUTS = {
    "int": (
        ["1. 2. 3. 4", "3", "1", "0. 1", "-1. -2. -7", "0", "5. 70. 900", "-3. 0. 2. 9"],
        [*map(str, EDGES), "-2", "3"],
    ),
    "float": (
        ["0.75", "1.5. 2.25. 100.0", "-0.25. -3.0", "0.1. -0.1. 7.0", "1.0"],
        ["Float nan", "Float nan", *_INFINITIES, "0.0", "-0.0", "1.0", "-1.0", "0.5", "-2.5", *_TINY_AND_HUGE],
    ),
    "seq": (
        ["#(1 2 3 4)", "#(1.5 2.5 0.5). #(0.25)", "'text'. 'more text'", "1 to: 9", "#(4 2 7) asOrderedCollection"],
        ["#()", "''", "1 to: 0", "OrderedCollection new", "'né €'", "#(nil 1)", "{ Float nan. 1 }", "9 to: 1 by: -4",
         f"#({LARGEST} {SMALLEST})", "#(-0.0 0.0)", "#(1 2.0 $a)", "#(7)"],
    ),
}  # fmt: skip
STRANGERS = ["nil", "true", "'text'", "#()", "$a", "#name", "2", "2.0", "Pair new"]

_ORDER = ["<", ">", "<=", ">=", "=", "~="]


def _each(template, selectors):
    return [template.replace("@", selector) for selector in selectors]


def _constant(type):
    """One of the few that this loop has, so that the same operands meet again."""
    return lambda p: p.dice.pick(*p.place[type])


def _comparison(p):
    """Half of them compare again what this loop has compared before."""
    compared = p.place["compared"]
    if not compared or p.dice.one_in(2):
        left = p.dice.pick(*p.place["types"], *p.place["types"], "int", "float")
        left, right = (left, p.dice.pick(*[left] * 7, "int", "float")) if left != "seq" else ("int", "int")
        compared.append((p.make(left), p.dice.pick(p.make(right), p.but(variables={}, depth=0).make(right), "0")))
    operands = p.dice.pick(*compared)[:: p.dice.pick(1, 1, -1)]
    return f"({operands[0]} {p.dice.pick(*_ORDER)} {operands[1]})"


def _inference(p):
    """Tests what is computed from a value of narrow range, and then that value: a range analysis reasons both ways."""
    result = p.dice.pick(
        *_each("n @ <extreme>", ["+", "-", "*", "*", "*", "//", "\\\\", "bitXor:"]),
        *_each("<extreme> @ n", ["+", "-", "*", "*", "*", "//", "quo:", ">>"]),
        *["n << <small>", "(<extreme> to: <extreme> by: <extreme>) at: n", "(<extreme> to: <extreme>) at: n"] * 2,
    )
    looks = [f"n {p.dice.pick(*_ORDER, *['max:', 'min:'] * 3)} {p.dice.pick(0, 0, 1, 1, 2, 3, 4, 5)}" for _ in range(6)]
    yes, no = ". ".join(looks[:3]), ". ".join(looks[3:])
    branch = f"({result}) {p.dice.pick(*_ORDER[:4])} 0 ifTrue: [ {{ {yes} }} ] ifFalse: [ {{ {no} }} ]"
    return p.fill(f"([ :n | [ {branch} ] on: Error do: [ :e | e class ] ] value: <narrow>)")


RULES = {
    "int": [
        *_each("(<int> @ <int>)", ["+", "-", "*"] * 3 + ["//", "\\\\", "quo:", "rem:", "min:", "max:"]),
        *_each("(<int> @ <int>)", ["bitAnd:", "bitOr:", "bitXor:"]),
        *_each("(<int> @ <fixed>)", ["+", "-", "*", "*", "*", "//", "\\\\", "quo:", "rem:", "bitAnd:"]),
        *_each("(<int> @ <small>)", ["bitAnd:", "bitAnd:", "\\\\", "rem:", "//", "<<", ">>", "bitShift:"]),
        *_each("(<int> @)", ["negated", "abs", "sign", "squared", "steadyHash"]),
        *["(<bool> ifTrue: [ <int> ] ifFalse: [ <int> ])", "(<range> at: <int>)", "(<fixed> - <int>)", "<rare>"] * 2,
    ],
    "rare": [
        *_each("(<int> @ <int>)", ["/", "gcd:", "bitShift:", "raisedTo:"]),
        *_each("(<float> @)", ["truncated", "rounded", "floor", "ceiling", "sign"]),
        *_each("(<range> @)", ["size", "first", "last"]),
        *["(<float> // <float>)", "(<int> printString size)", "((Pair new left: <int>) left)"],
    ],
    "range": ["(<int> to: <int>)", "(<int> to: <int> by: <int>)", "(<fixed> to: <fixed> by: <fixed>)"],
    "float": [
        *_each("(<float> @ <float>)", ["+", "-", "*", "/"] * 4 + ["\\\\", "min:", "max:", "raisedTo:"]),
        *_each("(<float> @ <int>)", ["+", "-", "*", "/"]),
        *_each("(<int> @ <float>)", ["+", "-", "*"]),
        *_each("(<float> @)", ["negated", "negated", "abs", "abs", "sqrt", "squared", "sin", "exp", "ln"]),
        *["(<int> asFloat)", "(<bool> ifTrue: [ <float> ] ifFalse: [ <float> ])", "((Pair new left: <float>) left)"],
    ],
    "bool": [
        *[_comparison] * 14,
        *["(<bool> not)", "(<bool> and: [ <bool> ])", "(<bool> | <bool>)", "(<int> between: <int> and: <int>)"],
        *["(<int> even)", "(<float> isZero)", "(<float> negative)", "(<any> == <any>)", "(<any> isNil)"],
    ],
    "seq": [
        *_each("(<seq> @)", ["copy", "reversed", "allButFirst", "asArray", "asOrderedCollection", "sorted"]),
        *["(<seq> , <seq>)", "(<seq> copyWith: <any>)", "(<seq> copyFrom: <int> to: <int>)", "(<seq> first: <int>)"],
        *["(<seq> collect: [ :x | <any> ])", "(<seq> select: [ :x | x ~= <any> ])", "{ <any>. <any> }"],
        "((Array new: 3 withAll: <any>) at: <int> put: <any>; yourself)",
    ],
    "any": [
        *["<int>", "<float>"] * 5,
        *_each("(<seq> @)", ["size", "first", "last", "isEmpty", "sum", "max", "asSet size"]),
        *["(<seq> at: <int>)", "(<seq> at: <int> ifAbsent: [ nil ])", "(<seq> indexOf: <any>)", "(<seq> = <seq>)"],
        "(Dictionary new at: <int> put: 1; at: <float> put: 2; at: <int> ifAbsent: [ 0 ])",
    ],
}
LEAVES = {
    "int": [_constant("int")],
    "fixed": [_constant("int")],
    "small": ["1", "1", "1", "2", "3", "7", "8", "-1", "-2", "31", "62", "63"],
    "narrow": _each("(<int> @)", ["bitAnd: 1", "\\\\ 2", "rem: 2", "bitAnd: 3", "\\\\ 4 + 1", "\\\\ 5 + 1", "sign"]),
    "extreme": [*map(str, [LARGEST, SMALLEST] * 2 + [2**62, -(2**62), 2**62 - 1, 3 * 2**60])],
    "inference": [_inference],
    "float": [_constant("float")],
    "rare": ["<int>"],
    "range": ["(<int> to: <int> by: <int>)"],
    "bool": [_comparison],
    "seq": ["#(1 2 3)", "'abc'"],
    "any": ["<int>", "<float>"],
}

# What optimizers have rules for: the identities, their opposites, powers of two, and the ends of the range.
_CONSTANTS = {
    "int": [*map(str, [0, 1, -1, 2, -2, 3, 4, 10, 500, LARGEST, SMALLEST] * 3 + EDGES)],
    "float": ["0.0", "-0.0", "1.0", "-1.0", "2.0", "-2.0", "0.5", "0.1", "3.0"] * 3 + INPUTS["float"][1],
}

# How a loop may be written. @ is its body, which counts the turn first, so that `retry` goes on with the next.
_LOOPS = [
    "[ [ turn < Turns ] whileTrue: [ @ ] ]",
    "[ turn + 1 to: Turns do: [ :unused | @ ] ]",
    "[ (turn + 1 to: Turns) do: [ :unused | @ ] ]",
]

LIBRARY = r"""
Object subclass: Pair [ | left right | left [ ^ left ] left: value [ left := value ] hash [ ^ 5 ] ]
Object extend [ digest [ ^ self printString hash ]
  steadyHash [ "The hashes of nil and true depend on the binary."
    ^ (self isNil or: [ self == true ]) ifTrue: [ 1 ] ifFalse: [ self hash ] ] ]
Number extend [ digest [ ^ self == -0.0 ifTrue: [ 4 ] ifFalse: [ self identityHash ] ] ]
Boolean extend [ digest [ ^ self ifTrue: [ 1 ] ifFalse: [ 2 ] ] ]
Array extend [ digest [ ^ self inject: 7 into: [ :sum :each | sum * 31 + (each digest \\ 65521) \\ 1000003 ] ] ]
Class extend [ digest [ ^ self name hash ] ]
first: usual then: edges every: stride [
  ^ (1 to: Turns) collect: [ :i |
    i <= WarmUp ifTrue: [ usual at: i \\ usual size + 1 ] ifFalse: [ edges at: i // stride \\ edges size + 1 ] ] ]
report: results [
  | sum |
  sum := 0.
  results do: [ :each | sum := sum * 31 + (each ifNil: [ 3 ] ifNotNil: [ each digest \\ 65521 ]) \\ 1000000007 ].
  ^ sum printNl ]"""


def generate(dice, loops, warm_up, late):
    """Each loop has `warm_up` ordinary turns, and then `late` turns with edges."""
    functions = [_loop(dice, f"loop{number}") for number in range(loops)]
    calls = [f"call report: call loop{number}." for number in range(loops)]
    return "\n".join([*functions, LIBRARY, f"WarmUp := {warm_up}. Turns := {warm_up + late}.", *calls]) + "\n"


def _loop(dice, name):
    types = dice.pick(*[["int"], ["int", "int"], ["float"], ["float", "float"]] * 2, ["int", "float"], ["seq", "int"])
    place = {type: [dice.pick(*values) for _ in range(3)] for type, values in _CONSTANTS.items()}
    place |= {"types": types, "compared": []}
    inputs = {f"in{number}": type for number, type in enumerate(types)}
    p = Phrases(dice, RULES, LEAVES, {"turn": "int"} | inputs, place=place)
    # With strides of 1 and 13, two inputs meet in most pairs of their edges.
    columns = [f"{each}s := {_column(dice, inputs[each], stride)}." for each, stride in zip(inputs, [1, 13])]
    lines = ["turn := turn + 1", *[f"{each} := {each}s at: turn" for each in inputs]]
    count = dice.between(2, 6)
    for number in range(count):
        type = dice.pick(*types, *types, *types, "any", *["inference"] * 2 * types.count("int"))
        value = p.but(depth=dice.pick(1, 1, 2)).make(type)
        if dice.one_in(2):
            value = f"{p.but(depth=dice.pick(0, 1, 2)).make('bool')} ifTrue: [ {value} ] ifFalse: [ {p.make(type)} ]"
        lines += [f"v{number} := {value}", f"results at: turn - 1 * {count + 1} + {number + 1} put: v{number}"]
        p = p.plus({f"v{number}": type})
    body = ".\n    ".join(lines)
    return "\n  ".join(
        [
            f"{name} [",
            f"| results {' '.join(each + 's' for each in inputs)} {' '.join(p.variables)} |",
            f"results := Array new: Turns * {count + 1}. turn := 0.",
            *columns,
            dice.pick(*_LOOPS).replace("@", f"\n    {body}"),
            f"  on: Error do: [ :e | results at: turn * {count + 1} put: e class. e retry ].",
            "^ results ]",
        ]
    )


def _column(dice, type, stride):
    usual, edges = INPUTS[type]
    late = [dice.pick(*STRANGERS) if dice.one_in(40) else dice.pick(*edges) for _ in range(dice.pick(3, 7, 11, 11))]
    return f"call first: {{ {dice.pick(*usual)} }} then: {{ {'. '.join(late)} }} every: {stride}"
