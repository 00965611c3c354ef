"""Programs that write at random to the slots, pcs and senders of contexts. They mean nothing, and may never end.

Each function has `p`, an array of contexts that were met on the way: live, dead, skipped, suspended in a generator, or
a built-in's. Its last two places hold a generator and a continuation.
"""

_POOL = 6
_GENERATOR, _CONTINUATION = f"(p at: {_POOL + 1})", f"(p at: {_POOL + 2})"

_LIBRARY = f"""\
try: block [ ^ block on: Error do: [ :e | e kind ] ]
up: n from: context [ | c | c := context. n timesRepeat: [ c sender ifNotNil: [ :s | c := s ] ]. ^ c ]
deep: n do: block [ ^ n = 0 ifTrue: [ block value ] ifFalse: [ {{ n. call deep: n - 1 do: block }} last ] ]
once: p [ ^ (p at: {_POOL + 3} put: p last + 1) < 4 ]
"""

# `@` stands for more statements.
_NESTS = [
    "[ @ ] value",
    "[ :y | | z | z := y. [ z := x. @ ] value. z ] value: 3",
    "1 to: 3 do: [ :i | | z | z := [ i + z ]. @ ]",
    "1 to: 4 by: 1 + 1 do: [ :i | @ ]",
    "{ 1. x. [ @ ] value. 'four' } size",
    "#(1 2) do: [ :each | @ ]",
    "#(1 2) collect: [ :each | @ ]",
    "[ :y :z | @ ] valueWithArguments: #(1 2)",
    "call deep: 12 do: [ @ ]",
    "[ @ ] ensure: [ @ ]",
    "[ @. ^ 1 ] ifCurtailed: [ @ ]",
    "[ @ ] on: Error do: [ :e | @ ]",
    "[ 1 // 0 ] on: ZeroDivide do: [ :e | @ ]",
    "[ Error signal: 1. @ ] on: Error do: [ :e | @. e resume: 2 ]",
    "[ [ @. nil + 1 ] on: Error do: [ :e | @. e pass ] ] on: Error do: [ :e | @ ]",
    "[ @. 1 // 0 ] on: Error do: [ :e | @. (call once: p) ifTrue: [ e retry ] ]",
    f"(p at: {_POOL + 1} put: (Generator on: [ :g | @. g yield: 1. @. call deep: 9 do: [ @. g yield: 2 ]. @ ])) next",
    "(Generator on: [ :g | @. g yield: 1. @ ]) do: [ :each | @ ]",
    f"Continuation currentDo: [ :k | p at: {_POOL + 2} put: k. @ ]",
]


def generate(dice):
    count = dice.between(1, 3)
    functions = [
        f"f{number}: p [ | x c |\nc := thisContext.\n{_statements(dice, number, 2, 4)}.\n^ x ]\n"
        for number in range(count)
    ]
    script = f"| p x c |\np := Array new: {_POOL + 3}.\n1 to: {_POOL} do: [ :i | p at: i put: thisContext ].\n"
    turn = f"c := thisContext.\n(call try: [ call f{count - 1}: p ]) printNl.\n{_statements(dice, count, 1, 2)}"
    return f"{_LIBRARY}{''.join(functions)}{script}3 timesRepeat: [\n{turn} ]\n"


def _statements(dice, callable_functions, depth, most):
    return ".\n".join(_statement(dice, callable_functions, depth) for _ in range(dice.between(1, most)))


def _statement(dice, callable_functions, depth):
    if depth > 0 and dice.below(5) > 1:
        first, *rest = dice.pick(*_NESTS).split("@")
        return first + "".join(_statements(dice, callable_functions, depth - 1, 2) + part for part in rest)
    if callable_functions > 0 and dice.one_in(6):
        return f"x := call f{dice.below(callable_functions)}: p"
    if dice.one_in(3):
        return f"p at: {dice.between(1, _POOL)} put: {_context(dice)}"
    write = _write(dice)
    return write if dice.one_in(8) else f"call try: [ {write} ]"


def _context(dice):
    kept = f"(p at: {dice.between(1, _POOL)})"
    return dice.pick("thisContext", "c", kept, kept, f"(call up: {dice.between(1, 9)} from: thisContext)")


def _write(dice):
    value = dice.pick("0", "nil", "-1", "9223372036854775807", "'s'", "[ 1 ]", "[ :y | ^ y ]", "p", _context(dice))
    stolen = rf"([ :from | from at: {dice.below(12)} \\ from size + 1 ] value: {_context(dice)})"
    action = dice.pick(
        rf"it at: {dice.below(12)} \\ it size + 1 put: {value}",
        rf"it at: {dice.below(12)} \\ it size + 1 put: {stolen}",
        f"it at: {dice.between(-1, 40)} put: {value}",
        f"it tempNamed: '{dice.pick('x', 'z', 'i', 'c')}' put: {dice.pick(value, stolen)}",
        f"it pc: {dice.between(0, 60)}",
        f"it pc: it pc + {dice.between(-8, 20)}",
        f"it pc: it pc + {dice.between(1, 8)}",
        f"it sender: {_context(dice)}",
        f"it sender: {_context(dice)}",
        f"it sender: (call up: {dice.between(2, 9)} from: it)",
        f"it sender: {dice.pick('nil', 'it', value)}",
        "{ it name. it pc. it isDead. it sender. it home. (1 to: it size) collect: [ :i | it at: i ] } printString",
        f"{_GENERATOR} next",
        f"{_GENERATOR} {dice.pick('next', 'atEnd', 'yield: 3')}",
        f"(call once: p) ifTrue: [ {_CONTINUATION} value: 1 ]",
        "^ 5",
    )
    return f"[ :it | {action} ] value: {_context(dice)}"
