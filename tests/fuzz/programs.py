"""Whole programs that end, and whose every result the language specifies."""

from tests.fuzz.context_grammar import LIBRARY
from tests.fuzz.grammar import block, body, bracket, effect, fill, make, statements, types
from tests.fuzz.scopes import INT, NO_CONTEXTS, Allowance, Block, Function, Scope, Variable

FUNCTION_STEPS = 250

# Where a recursive call may stand. Each runs it once.
_AROUND_A_CALL = ["({})", "({})", "[ {} ] value", "(#(1) inject: 0 into: [ :x :y | {} ])", "(<int> + ({}) rem: 1009)"]
_AROUND_WITH_CONTEXTS = [
    "([ {} ] ensure: [ <int> printNl ])",
    "([ {} ] ifCurtailed: [ 'cut' displayNl ])",
    "([ {} ] on: NotFound do: [ :e | e pass ])",
    "([ {} ] on: ZeroDivide do: [ :e | 3 ])",
    "(Generator on: [ :g | g yield: ({}) ]) next",
]


def generate(dice, level, steps):
    """It takes very roughly `steps` to run."""
    top = outermost(dice, level)
    parts = [define_function(top) for _ in range(dice.between(0, 4))]
    return joined(top, [*parts, script(top, steps)])


def outermost(dice, level):
    top = Scope(dice, level)
    top.caution = dice.pick(60, 60, 15, 4)
    return top


def joined(top, parts):
    """The last part is the script."""
    used = [functions for needed, functions in LIBRARY.items() if needed <= top.level]
    return "\n".join(["\n".join(parts) + ".", *used]) + "\n"


def opened(top, steps, room, variables):
    visible = [*top.globals, *variables]
    return top.but(steps=Allowance(steps), room=Allowance(room), depth=5, variables=visible, temporaries=[])


def define_function(top):
    dice = top.dice
    branches = dice.pick(0, 0, 0, 1, 1, 2)
    parameters = [dice.pick(*types(top)) for _ in range(dice.pick(1, 0, 1, 2, 2, 3, 8))]
    answers = INT if branches else dice.pick(INT, INT, Block(1, 12), Block(1, 60))
    taken = [INT] * bool(branches) + parameters
    function = Function(top.new_name("f"), bool(taken) and dice.one_in(4), parameters, answers, branches)
    names = [top.new_name("p") for _ in taken]
    if function.has_receiver:
        names[0] = "self"
    allowed = FUNCTION_STEPS // (3 if branches else 1)
    s = opened(top, allowed, dice.pick(8, 20, 35), list(map(Variable, names, taken))).but(answers=answers)
    lines = statements(s, dice.between(0, 3))
    if branches:
        lines += recursion(s, function, names, function.send)
    else:
        s.room.left += 5
        lines.append(f"^ {make(s, answers)}")
    function.steps = allowed - s.steps.left + 5
    top.functions.append(function)
    return f"{function.send(names).removeprefix('call ')} {bracket('', body(s, lines))}"


def recursion(s, function, names, send):
    """The last statements of a function that has branches. `send(operands)` is the text of one call."""
    lines = [fill(s, f"{names[0]} < 1 ifTrue: [ ^ <int> ]")]
    calls = " + ".join(_recursive_call(s, function, names, send) for _ in range(function.branches))
    result = s.declare("v")
    s.variables.append(Variable(result, INT))
    return [*lines, rf"{result} := {calls} \\ 1009", *statements(s, s.dice.below(2)), fill(s, f"^ {result} + <int>")]


def _recursive_call(s, function, names, send):
    operands = [f"({names[0]} - 1)"]
    for name, type in zip(names[1:], function.parameters):
        if type == Block(1, 12) and s.dice.one_in(2):
            operands.append(f"[ :x | {name} value: x + {names[0]} ]")
        else:
            operands.append(name if s.dice.one_in(2) else f"({make(s, type)}{' rem: 1009' * (type == INT)})")
    around = s.dice.pick(*_AROUND_A_CALL, *_AROUND_WITH_CONTEXTS * (s.level > NO_CONTEXTS))
    return fill(s, around.replace("{}", "@")).replace("@", send(operands))


def script(top, steps, first=(), last=lambda s: []):
    """Its middle is one loop, so that the JIT compiles it, and then meets the paths that it did not take.

    `first` and `last(scope)` are statements to put around that loop.
    """
    dice = top.dice
    s = opened(top, steps, 20, [])
    s.variables += [Variable(s.declare("v"), INT, True) for _ in range(2)]
    lines = [*first, *statements(s, dice.between(1, 5))]
    s.room.left = dice.pick(15, 30, 60)
    turns = min(dice.pick(3, 8, 20, 40), steps // 150)
    loop = block(s.repeated(turns).but(answers=INT if dice.one_in(10) else None), _turn, 1)
    lines += [f"1 to: {turns} do: {loop}", *last(s)]
    lines.append(f"{{ {'. '.join(variable.name for variable in s.variables)} }} printNl")
    return body(s, lines)


def _turn(s):
    calls = [f"{make(s.but(depth=s.depth + 1), INT)} printNl" for _ in range(2)]
    return ".\n".join([*statements(s, 2), *calls, effect(s), *["Turn := Turn + 1"] * bool(s.classes)])
