"""The rules for expressions and statements that need no contexts. `s` is always a Scope.

A template's holes are written `<int>`, `<bool>` and so on. `<[int]>` is a block for a control selector, which may or
may not be a literal one.
"""

import re
import textwrap

from tests.fuzz.dice import EDGES, LARGEST
from tests.fuzz.scopes import (
    ANY,
    BIG,
    BOOL,
    FLOAT,
    INT,
    INTS,
    MIXED,
    NO_CONTEXTS,
    OBJ,
    RULES,
    STATEMENT,
    Allowance,
    Block,
    Generator,
    Variable,
    rule,
)

BLOCKS = [Block(0, 12), Block(1, 12), Block(2, 12), Block(0, 60), Block(1, 60), Block(4, 30)]
TYPES = [INT, INT, INT, INT, BIG, BOOL, ANY, INTS, MIXED, *BLOCKS]
LEAVES = {}  # for each type that object_grammar.py adds, a function that makes its simplest expressions
_HOLE = re.compile(r"<(\[?)([a-z]+)\]?>")


def types(s):
    return [*TYPES, *list(LEAVES) * 2] if s.classes else TYPES


def make(s, type):
    if isinstance(type, Block):
        return (s.dice.one_in(3) and s.name_of(type)) or block(_paying(s, type), INT, type.arity)
    if isinstance(type, Generator):
        inner, name = _paying(s, type), s.new_name("g")
        inner = inner.but(exits=(*s.exits, *[f"{name} yield:"] * 3))
        return f"(Generator on: {block(inner, INT, [name], f'{name} yield: <int>')})"
    return (None if s.dice.below(4) == 0 else s.apply_rule(type)) or _leaf(s, type)


def _paying(s, type):
    return s.but(steps=Allowance(type.steps), times=1)


def _leaf(s, type):
    dice = s.dice
    name = dice.below(4) > 0 and s.name_of(type)
    if name:
        return name
    if type in LEAVES:
        return LEAVES[type](s)
    if type == ANY and s.classes and dice.one_in(2):
        return _leaf(s, dice.pick(INT, FLOAT, OBJ))
    if type == INT:
        return str(dice.pick(0, 1, 2, 3, 5, 7, -1, -4, 10, 255))
    if type == BIG:
        return str(dice.pick(*EDGES))
    if type == BOOL:
        return f"({_leaf(s, INT)} {dice.pick('even', 'odd', '> 2')})" if dice.below(4) else dice.pick("true", "false")
    if type == ANY:
        return dice.pick("nil", "'text'", "true", "#(1 2)", _leaf(s, INT), _leaf(s, BIG))
    return dice.pick("(Array new: 4 withAll: 0)" if s.owner and type == INTS else "(Array new: 4)", "#(3 1 4 1)")


def fill(s, template):
    return _HOLE.sub(lambda hole: arm(s, hole[2]) if hole[1] else make(s, hole[2]), template)


def templates(made, weight, *texts, level=NO_CONTEXTS, risky=False, rules=RULES):
    rule(made, weight, level, rules)(lambda s: fill(s, s.dice.pick(*texts)) if not risky or s.dares() else None)


def statements(s, count):
    """They may add to the scope's variables."""
    made = []
    for _ in range(count):
        made.append(_declaration(s) if s.dice.one_in(4) and s.depth > 0 else s.apply_rule(STATEMENT))
    return [each for each in made if each]


def _declaration(s):
    type = s.dice.pick(*types(s), *[Generator(40), Generator(150)] * (s.level > NO_CONTEXTS))
    value = make(s.but(depth=s.depth - 1), type)
    name = s.declare("v")
    s.variables.append(Variable(name, type, True))
    return None if type == INT and s.dice.one_in(3) else f"{name} := {value}"


def body(s, lines):
    """The text of a scope that has been filled. The rules count on temporaries that start at 0, even in a method."""
    head = f"| {' '.join(s.temporaries)} |\n" if s.temporaries else ""
    counters = [f"{name} := 0" for name in s.temporaries if s.owner and name[0] in "vwtl"]
    return head + ".\n".join(counters + lines)


def bracket(head, text):
    return f"[ {head}{text} ]" if "\n" not in text else f"[ {head}\n{textwrap.indent(text, '  ')} ]"


def block(s, last, parameters=0, *first):
    """`last` is a type, a template, or a function of the scope. `parameters` are a number of INTs, or names."""
    if isinstance(parameters, int):
        parameters = [s.new_name("a") for _ in range(parameters)]
        s = s.plus(*[Variable(name, INT) for name in parameters])
    s = s.plus().but(temporaries=[])
    lines = statements(s, s.dice.pick(0, 0, 1, 1, 2, 3)) + [fill(s, each) for each in first]
    lines += statements(s, len(first))
    lines.append(last(s) if callable(last) else fill(s, last) if " " in last else make(s, last))
    return bracket("".join(f":{name} " for name in parameters) + "| " * bool(parameters), body(s, lines))


def effect(s):
    return s.apply_rule(STATEMENT) or _assignment(s) or "nil"


def arm(s, last, parameters=0):
    held = s.dice.one_in(6) and last in (INT, effect) and _callable(s, parameters)
    return held.name if held else block(s, last, parameters) + " yourself" * s.dice.one_in(5)


def _callable(s, arity=None):
    found = s.find(lambda v: isinstance(v.type, Block) and arity in (None, v.type.arity) and s.affords(v.type.steps))
    return found if found and s.pay(found.type.steps) else None


# Values

templates(INT, 8, "(<int> + <int>)", "(<int> - <int>)", "(<int> + 1)", "(<int> * <int> rem: 1009)", "(<int> // 3)")
templates(INT, 2, "(<int> bitXor: <int>)", "(<int> max: <int>)", "(<int> abs)", "(<int> negated; yourself; abs)")
templates(INT, 2, r"(<big> \\ 9973)", "(<big> bitAnd: 255)", "(<big> bitShift: -56)", "(<any> printString size)")
templates(INT, 2, r"(<ints> at: <int> \\ 4 + 1)", r"(<ints> at: <int> \\ 4 + 1 put: <int> \\ 101)", "(<ints> last)")
templates(INT, 4, "(<bool> ifTrue: <[int]> ifFalse: <[int]>)", "(<bool> ifFalse: <[int]> ifTrue: <[int]>)")
templates(INT, 1, "((<bool> ifTrue: <[int]>) ifNil: <[int]>)", "((<bool> ifFalse: <[int]>) ifNil: <[int]>)")
templates(INT, 3, "(<int> // <int>)", "(<int> / 2)", r"(<int> \\ <int>)", "(<ints> at: <int>)", risky=True)
templates(
    INT, 2,
    r"(<any> \\ 7)", "(<any> ifTrue: <[int]> ifFalse: <[int]>)", "(<bool> ifTrue: 3 ifFalse: [ 4 ])",
    "(<bool> ifTrue: [ :x | x ] ifFalse: [ 4 ])", "([ :x | x ] value)", "(0 to: <int> \\\\ 3 by: 0 do: [ :x | x ])",
    "(<any> to: nil do: [ :x | x ])", "(3 timesRepeat: [ :x | x ])", "([ <int> ] whileTrue)", "(<int> do: [ :x | x ])",
    "(<ints> detect: [ :x | x > 2 ])", "(<ints> select: [ :x | x ])", "(<int> ifNotNil: [ :x :y | x ])",
    "(<int> ifNotNil: 3)", "(Error signal: <any>)", "(NotFound signal: <int>)", "([ 1 ] valueWithArguments: <ints>)",
    risky=True,
)  # fmt: skip

templates(BIG, 2, "<int>", "(<big> bitXor: <big>)", "(<big> min: <big>)", "(<big> bitOr: <int>)", "(<big> // 2)")
templates(BIG, 1, "(<bool> ifTrue: <[big]> ifFalse: <[big]>)")
templates(
    BIG, 4,
    *[f"(<big> {operator} <{operand}>)" for operator in ["+", "-", "*", "//", "\\\\", "/", "quo:", "rem:", "bitShift:"]
      for operand in [INT, BIG]],
    "(<big> negated)", "(<big> abs)", "((<big> to: <big>) size)", "((<big> to: <big> by: <big>) last)",
    risky=True,
)  # fmt: skip

templates(BOOL, 6, "(<int> < <int>)", "(<int> >= <int>)", r"(<int> \\ 3 = 0)", "(<int> odd)", "(<int> ~= <int>)")
templates(BOOL, 2, "(<big> <= <big>)", "(<big> between: <big> and: <big>)", "(<any> = <any>)", "(<any> == <any>)")
templates(BOOL, 3, "(<bool> and: <[bool]>)", "(<bool> or: <[bool]>)", "(<bool> not)", "(<bool> | <bool>)")
templates(BOOL, 1, "(<any> isNil)", "(<mixed> includes: <any>)", "(<ints> = <mixed>)")

templates(ANY, 3, "<int>", "<big>", "<bool>", "(<int> printString)", "(<int> to: <int>)", "[ 1 ]", "(<ints> copy)")
templates(ANY, 2, r"(<mixed> at: <int> \\ 4 + 1)", "(<mixed> first)")
templates(ANY, 2, "(<bool> ifTrue: <[any]>)", "(<bool> and: <[any]>)", "(<any> ifNil: <[any]>)")
templates(ANY, 1, "(<any> ifNotNil: <[any]>)", "(<any> ifNotNil: <[any]> ifNil: <[any]>)")

templates(INTS, 1, "{ <int>. <int>. <int>. <int> }", "(Array new: 4 withAll: <int>)", "(#(1 2) , { <int>. 0 })")
templates(MIXED, 1, "{ <any>. <any>. <int>. <any> }", "(Array new: 4 withAll: <any>)", "(<ints> copy)")


@rule(INT, 1)
def _nil_test(s):
    receiver, if_nil, if_not = fill(s, "(<bool> ifTrue: <[int]>)"), arm(s, INT), arm(s, INT, s.dice.below(2))
    return f"({receiver} {s.dice.pick(f'ifNil: {if_nil} ifNotNil: {if_not}', f'ifNotNil: {if_not} ifNil: {if_nil}')})"


@rule(INT, 10)
@rule(STATEMENT, 3)
def _block_call(s):
    held = s.dice.below(5) > 0 and _callable(s)
    arity = held.type.arity if held else s.dice.below(3)
    receiver, arguments = held.name if held else block(s, INT, arity), [make(s, INT) for _ in range(arity)]
    if s.dice.one_in(8):
        return f"({receiver} valueWithArguments: {{ {'. '.join(arguments)} }})"
    return f"({receiver} {' '.join(f'value: {each}' for each in arguments) or 'value'})"


@rule(INT, 10)
@rule(STATEMENT, 4)
def _function_call(s):
    if not s.functions:
        return None
    function = s.dice.pick(*s.functions)
    depth = s.dice.pick(*[[0], [1, 2, 5, 12, 40], [1, 2, 3, 5]][function.branches])
    calls = depth + 1 if function.branches < 2 else 2 ** (depth + 1)
    if not s.pay(calls * function.steps + getattr(function.answers, "steps", 0)):
        return None
    text = function.send([str(depth)] * bool(function.branches) + [make(s, type) for type in function.parameters])
    if function.answers == INT:
        return f"({text})"
    holder = s.find(lambda each: each.type == function.answers and each.assignable)
    return f"(({f'{holder.name} := ' if holder else ''}{text}) value: {make(s, INT)})"


@rule(INT, 3)
def _assignment_as_a_value(s):
    variable = s.find(lambda each: each.assignable and each.type == INT)
    return variable and rf"({variable.name} := {make(s, INT)} \\ 1009)"


@rule(INT, 3)
def _enumeration(s):
    count = s.turns()
    source, inner = s.dice.pick(("<ints>", s.repeated(4)), (f"(1 to: {count})", s.repeated(count)))
    source = fill(s, source)
    return s.dice.pick(
        lambda: f"({source} inject: {make(s, INT)} into: {arm(inner, '<int> rem: 1009', 2)})",
        lambda: f"({source} detect: {arm(inner, BOOL, 1)} ifNone: {arm(s, INT)})",
        lambda: f"(({source} {s.dice.pick('select:', 'reject:')} {arm(inner, BOOL, 1)}) size)",
        lambda: f"(({source} collect: {arm(inner, s.dice.pick(INT, ANY), 1)}) printString size)",
        lambda: f"(({source} {s.dice.pick('any', 'all')}Satisfy: {arm(inner, BOOL, 1)}) ifTrue: [ 1 ] ifFalse: [ 0 ])",
    )()


@rule(INT, 1)
def _many_spilled_values(s):
    waiting = [_leaf(s, s.dice.pick(INT, INT, BIG, ANY)) for _ in range(s.dice.pick(5, 12, 30, 40))]
    return f"({{ {'. '.join(waiting)}. {make(s, INT)} }} printString size)" if s.pay(len(waiting)) else None


@rule(INT, 1)
def _recursion_through_a_block(s):
    name, count, depth = s.declare("r"), s.new_name("a"), s.turns()
    inner = s.repeated(depth + 1).plus(Variable(count, INT))
    last = rf"{count} < 1 ifTrue: [ <int> ] ifFalse: [ <int> + ({name} value: {count} - 1) \\ 1009 ]"
    return f"(({name} := {block(inner, last, [count])}) value: {depth})"


# Statements

templates(STATEMENT, 5, "<int> printNl", "<any> printNl", "<mixed> printNl", "Transcript print: <big>; space; cr")
templates(STATEMENT, 3, r"<mixed> at: <int> \\ 4 + 1 put: <any>", r"<ints> at: <int> \\ 4 + 1 put: <int> \\ 101")


@rule(STATEMENT, 12)
def _assignment(s):
    variable = s.find(lambda each: each.assignable)
    if variable is None:
        return None
    name, value = variable.name, make(s, variable.type)
    return rf"{name} := {name} * 3 + {value} \\ 1009" if variable.type == INT else f"{name} := {value}"


@rule(STATEMENT, 4)
def _conditional(s):
    keywords = s.dice.pick(["ifTrue:"], ["ifFalse:"], ["ifTrue:", "ifFalse:"], ["and:"], ["or:"])
    return " ".join([make(s, BOOL)] + [f"{keyword} {arm(s, effect)}" for keyword in keywords])


@rule(STATEMENT, 4)
def _return(s):
    return s.answers and f"{make(s, BOOL)} ifTrue: {arm(s, lambda inner: '^ ' + make(inner, s.answers))}"


@rule(STATEMENT, 7)
def _counting_loop(s):
    count, first, step = s.turns(), s.dice.pick(1, 0, -2), s.dice.pick(1, 2, -1, -3)
    inner = s.repeated(count)
    head = s.dice.pick(
        f"1 to: {count} do:",
        f"{first} to: (<int> min: {count}) do:",
        f"{first} to: {first + step * count} by: {s.dice.pick(step, f'{step} yourself')} do:",
        f"(1 to: {count}) {s.dice.pick('do:', 'reverseDo:', 'withIndexDo:')}",
        f"{count} timesRepeat:",
    )
    return f"{fill(s, head)} {arm(inner, effect, 0 if 'times' in head else 2 if 'Index' in head else 1)}"


@rule(STATEMENT, 1)
def _loop_to_an_edge(s):
    name, step = s.new_name("a"), s.dice.pick(1, 2, -1, -3, 2**62, -(2**62))
    limit = LARGEST if step > 0 else -LARGEST - 1
    loop = block(s.repeated(4).plus(Variable(name, BIG)), effect, [name])
    return f"{limit - step * s.dice.below(4)} to: {limit} by: {step}{' yourself' * s.dice.below(2)} do: {loop}"


@rule(STATEMENT, 4)
def _while_loop(s):
    name, count = s.declare("w"), s.turns()
    inner = s.repeated(count + 1).plus(Variable(name, INT))
    goes_on, stops = f"({name} := {name} + 1) <= {count}", f"({name} := {name} + 1) > {count}"
    loop = s.dice.pick(
        lambda: f"{arm(inner, goes_on)} whileTrue: {arm(inner, effect)}",
        lambda: f"{arm(inner, stops + ' or: <[bool]>')} whileFalse: {arm(inner, effect)}",
        lambda: f"{arm(inner, goes_on)} whileTrue",
        lambda: f"{arm(inner, stops)} whileFalse",
        lambda: s.answers == INT and f"{make(s, BOOL)} ifTrue: [ {arm(inner, stops + ' ifTrue: [ ^ <int> ]')} repeat ]",
    )()
    return loop or None


@rule(STATEMENT, 2)
def _closures_of_each_turn(s):
    name, index, type = s.declare("c"), s.new_name("a"), Block(0, 12)
    if not s.pay(3 * type.steps):
        return None
    inner = s.repeated(3).plus(Variable(index, INT))
    loop = block(inner, lambda last: f"{name} at: {index} put: {make(last, type)}. {effect(last)}", [index])
    return f"{name} := Array new: 3.\n1 to: 3 do: {loop}.\n({name} collect: [ :each | each value ]) printNl"


@rule(STATEMENT, 1)
def _many_live_variables(s):
    names = [s.new_name("m") for _ in range(s.dice.pick(7, 14, 28, 58, 70))]
    if not s.pay(2 * len(names)):
        return None
    s.temporaries.extend(names)
    stores = ". ".join(f"{name} := {_leaf(s, INT)} + {index}" for index, name in enumerate(names))
    middle = statements(s.plus(*[Variable(name, INT, True) for name in names[:: len(names) // 5]]), 2)
    total = s.dice.pick("({}) printNl", "({}) printNl", "[ {} ] value printNl").format(" - ".join(names))
    return ".\n".join([stores, *middle, total])


@rule(STATEMENT, 5)
def _life_of_one_variable(s):
    """Most variables are named so often that they end up shared. This one has few uses, so their order decides."""
    name, kept = s.declare("l"), s.declare("c")

    def events(depth):
        return ". ".join(event(depth) for _ in range(s.dice.between(1, 2)))

    def event(depth):
        if depth == 0 or s.dice.below(2) == 0:
            capture = s.dice.pick(name, name, name, f"[ {name} ] value", f"{name} := {name} + 10")
            return s.dice.pick(f"{name} := {name} + 1", f"{kept} := {kept} , {{ [ {capture} ] }}")
        around = s.dice.pick(
            "2 timesRepeat: [ @ ]",
            "1 to: 2 do: [ :i | @ ]",
            f"[ @. {kept} size > 3 ] whileFalse: [ {kept} := {kept} , {{ [ 0 ] }} ]",
            f"{kept} size even ifTrue: [ @ ] ifFalse: [ @ ]",
            "[ @ ] value",
        )
        return re.sub("@", lambda _: events(depth - 1), around)

    life = s.dice.pick("{}. {}", "2 timesRepeat: [ {}. {} ]").format(events(2), events(1))
    return f"{kept} := #().\n{life}.\n({kept} collect: [ :each | each value ]) printNl" if s.pay(30) else None
