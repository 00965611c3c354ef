"""The rules for a program that has classes: sends, floats, text, collections, and exceptions of its own.

The global `Turn` counts the turns of the script's loops. A value that depends on it changes its type or its class after
the JIT has compiled the code that uses it.
"""

import functools

from tests.fuzz import grammar, scopes
from tests.fuzz.grammar import LEAVES, arm, block, effect, fill, make
from tests.fuzz.scopes import (
    ANY,
    BOOL,
    FLOAT,
    INT,
    LIST,
    MIXED,
    NO_CONTEXTS,
    NUM,
    OBJ,
    OBJECT_RULES,
    REFLECTION,
    STATEMENT,
    TABLE,
    TEXT,
    UNWINDING,
    Variable,
)

rule = functools.partial(scopes.rule, rules=OBJECT_RULES)
templates = functools.partial(grammar.templates, rules=OBJECT_RULES)

CLASS = "class"  # the class of an OBJ

# What the rules below send, and the level that needs each. `tamed`, `clipped` and `keep:` stop values from growing.
LIBRARY = {
    NO_CONTEXTS: """\
Number extend [ tamed [ ^ self abs < 9999 ifTrue: [ self ] ifFalse: [ 1 ] ] ]
String extend [ clipped [ ^ self size > 260 ifTrue: [ self last: 7 ] ifFalse: [ self ] ] ]
OrderedCollection extend [ keep: count [ [ self size > count ] whileTrue: [ self removeFirst ] ] ]
OrderedCollection subclass: Pile [ | adds | initialize [ adds := 0 ] add: x [ adds := adds + 1. ^ super add: x ] ]
Collection subclass: Twice [ | held | hold: x [ held := x ] do: block [ block value: held. block value: held ] ]""",
    UNWINDING: """\
Error subclass: Mishap [ | code | code [ ^ code ] code: value [ code := value ] ]
Mishap subclass: Accident [ isResumable [ ^ false ] description [ ^ 'bad ' , super description ] ]
Notification subclass: Hint [ ]""",
}

# Methods with selectors that the built-ins have too. To define one changes how every send of it is compiled, so each
# program has only some of them. None has an effect, since how often a collection sends them is unspecified.
HOOKS = {
    "=": "= other [ ^ other class == self class and: [ other key = key ] ]\n  hash [ ^ key ]",
    "printOn:": "printOn: stream [ super printOn: stream. stream << $: << key ]",
    "+": "+ other [ ^ other + key ]",
    "<=": "<= other [ ^ key <= other key ]",
    "value:": "value: other [ ^ other - key ]",
    "size": "size [ ^ key + 1 ]",
    "at:": "at: index [ ^ index / 2.0 ]",
    "isNil": "isNil [ ^ key = 0 ]",
    "postCopy": "postCopy [ key := 2 ]",
    "doesNotUnderstand:": "doesNotUnderstand: message [ ^ message arguments size + key ]",
}


def hooked(selector, made, *texts):
    rule(made, 3)(lambda s: fill(s, s.dice.pick(*texts)) if selector in s.classes.hooks else None)


def _from_the_pool(s):
    """Its first few objects make a site monomorphic or polymorphic, and all of them megamorphic."""
    return rf"(Pool at: Turn \\ {min(s.dice.pick(1, 2, 3, 4, 9, 9), len(s.classes.all))} + 1)"


_FLOATS = "0.5 -0.25 1.0 3.0 0.1 0.0 -0.0 2.5e-3 1.5 7.25 1.0e300 9.007199254740993e15 9.223372036854775807e18".split()
_TEXTS = ["''", "'a'", "'text'", "'né €'", "'it''s 12'", f"'{'long ' * 42}'"]

LEAVES[OBJ] = lambda s: f"({s.dice.pick(*s.classes.all).name} new)" if s.dice.one_in(4) else _from_the_pool(s)
LEAVES[FLOAT] = lambda s: s.dice.pick(*_FLOATS)
LEAVES[NUM] = lambda s: s.dice.pick("2", "-3", "0.5", "1.0", "(Turn even ifTrue: [ 1 ] ifFalse: [ 1.5 ])")
LEAVES[TEXT] = lambda s: s.dice.pick(*_TEXTS)
LEAVES[LIST] = lambda s: s.dice.pick("(OrderedCollection new)", "(Pile new)", "(#(3 1 4 1) asOrderedCollection)")
LEAVES[TABLE] = lambda s: "(Dictionary new)"


def _key(s):
    """One of a few, so that a table stays small and the same key comes again."""
    keys = r"(<int> \\ 11)", r"(<int> \\ 5 << 20)", r"(<int> \\ 3) asFloat", r"(<int> \\ 3) printString", "#key", "$k"
    return fill(s, s.dice.pick(*keys, _from_the_pool(s)))


def keyed(made, weight, *texts):
    rule(made, weight)(lambda s: fill(s, s.dice.pick(*texts)).replace("@", _key(s)) if s.pay(5) else None)


def _later(type, s):
    turn = s.dice.pick("Turn < 2", "Turn < 6", "Turn < 25", "Turn < 300", r"Turn \\ 7 > 0", r"Turn \\ 150 > 0")
    return f"({turn} ifTrue: [ {make(s, s.dice.pick(INT, FLOAT) if type != OBJ else OBJ)} ] ifFalse: {arm(s, type)})"


for _type in [ANY, NUM, OBJ]:
    rule(_type, 4)(functools.partial(_later, _type))


# Sends


def _send(answers, s):
    found = [each for each in s.classes.selectors if answers in (None, each.answers)]
    selector = s.dice.pick(*found) if found else None
    if selector is None:
        return None
    depth = s.dice.pick(*[[0], [1, 2, 5, 12, 40], [1, 2, 3, 5]][selector.branches])
    if not s.pay(selector.steps * (depth + 1 if selector.branches < 2 else 2 ** (depth + 1))):
        return None
    receiver = f"{make(s, OBJ)} class" if selector.receiver == CLASS else make(s, selector.receiver)
    if selector.receiver == OBJ and s.owner in s.classes.all[1:] and s.dice.one_in(4):
        receiver = "super"
    arguments = [str(depth)] * bool(selector.branches) + [make(s, type) for type in selector.parameters]
    if receiver != "super" and s.dice.one_in(10):
        return f"({receiver} perform: #{selector.symbol()} withArguments: {{ {'. '.join(arguments)} }})"
    return f"({selector.send([receiver, *arguments])})"


for _type, _weight in [(INT, 30), (NUM, 4), (FLOAT, 4), (ANY, 6), (OBJ, 3)]:
    rule(_type, _weight)(functools.partial(_send, _type))
rule(STATEMENT, 25)(functools.partial(_send, None))


@rule(INT, 6)
def _getter_of_a_number(s):
    return f"({make(s, OBJ)} {s.dice.pick('key', 'count')})"


templates(ANY, 5, "(<obj> slot)")
templates(STATEMENT, 12, "<obj> slot: <any>", "<obj> slot: <num>", r"<obj> count: <int> \\ 101; slot: <float>")
templates(OBJ, 2, "(<obj> copy)", "(<obj> class new)", "(<obj> slot: <any>)")
templates(OBJ, 1, "(<bool> ifTrue: <[obj]> ifFalse: <[obj]>)")
templates(BOOL, 3, "(<obj> = <obj>)", "(<obj> ~= <any>)", "(<any> isKindOf: <obj> class)", "(<any> respondsTo: #key)")
templates(BOOL, 1, "(<any> class == <any> class)", "(<any> isNumber)", "(<any> isString)", "(<any> notNil)")
templates(ANY, 6, "<obj>", "<float>", "<num>", "<text>", "nil")
templates(ANY, 1, "(<any> class)", "#symbol", "$c", "([ | t | t ] value)", "(<int> -> <num>)", "(<ints> asSet)")
templates(INT, 1, "(<any> key)", "(<obj> class key)", "(<obj> perform: #count with: 1)", "(<obj> error: <text>)",
          "(<obj> ifTrue: <[int]> ifFalse: <[int]>)", "(<float> truncated rem: 99)", risky=True)  # fmt: skip

hooked("+", NUM, "(((<bool> ifTrue: <[obj]> ifFalse: <[num]>) + <num>) tamed)")
hooked("<=", INT, "({ <obj>. <obj>. <obj> } sorted first key)", "({ <obj>. <obj> } max key)")
hooked("value:", INT, "((<bool> ifTrue: <[obj]> ifFalse: [ [ :x | x ] ]) value: <int>)")
hooked("value:", INT, "((<ints> collect: <obj>) last)")
hooked("size", INT, "((<bool> ifTrue: <[obj]> ifFalse: <[mixed]>) size)")
hooked("at:", NUM, "((<bool> ifTrue: <[obj]> ifFalse: <[ints]>) at: 3)")
hooked("doesNotUnderstand:", INT, "(<obj> vanish)", "(<obj> vanish: <any> with: <int>)", "(<obj> - 1)")

# Numbers

templates(FLOAT, 8, "(<float> + <num>)", "(<num> - <float>)", "(<float> * <num>)", "(<int> * 0.5)", "(<num> / 4.0)")
templates(FLOAT, 2, "(<num> asFloat)", "(<num> abs sqrt)", "(<float> negated)", "(<num> sin)", "(<big> + <float>)")
templates(FLOAT, 1, "(<bool> ifTrue: <[float]> ifFalse: <[float]>)", "(<float> max: <float>)", "(<float> squared)")
templates(FLOAT, 1, "(<float> / <num>)", r"(<float> \\ <num>)", "(<float> raisedTo: <num>)", risky=True)
templates(NUM, 6, "<int>", "<float>", "((<num> + <num>) tamed)", "((<num> - <num>) tamed)", "((<num> * <num>) tamed)")
templates(NUM, 1, "(<num> min: <num>)", "(<num> abs)", "(<num> negated)", "({ <num>. <num> } sum tamed)")
templates(INT, 4, *[f"(<num> tamed {each})" for each in ["truncated", "rounded", "floor", "ceiling", "sign", "// 3"]])
templates(BOOL, 6, *[f"(<num> {each} <num>)" for each in ["<", ">", "<=", ">=", "=", "~="]], "(<big> < <float>)")

# Arrays whose elements change their type

templates(MIXED, 2, "{ <float>. <float>. <float>. <float> }", "(Array new: 4 withAll: <num>)", "(<mixed> reversed)")
templates(STATEMENT, 6, *[rf"<mixed> at: <int> \\ 4 + 1 put: {each}" for each in ["<float>", "<int>", "<num>", "nil"]])
templates(STATEMENT, 1, r"<mixed> swap: 1 with: <int> \\ 4 + 1", "(<mixed> , <mixed>) printNl", "<ints> sort")

# Text

templates(TEXT, 6, "((<text> , <text>) clipped)", "(<num> printString)", "(<any> displayString clipped)")
templates(TEXT, 1, "(<text> allButFirst)", "(<int> printString: 16)", "(<int> printString asSymbol asString)")
templates(TEXT, 1, "((String streamContents: [ :out | out << <text>; print: <any>; nextPut: $é ]) clipped)")
templates(INT, 3, "(<text> size)", r"((<text> at: <int> \\ 9 ifAbsent: [ $? ]) value)", r"(<text> hash \\ 1009)")
templates(BOOL, 2, "(<text> = <text>)", "(<text> < <text>)", "(<text> endsWith: <text>)", "(<text> isEmpty)")
templates(STATEMENT, 4, "<text> displayNl", "<num> printNl", "Transcript << <any> << <float>; cr")


@rule(STATEMENT, 5)
def _append(s):
    """Two longer strings that start from one must not see each other's ends."""
    variable = s.find(lambda each: each.assignable and each.type == TEXT)
    if variable is None:
        return None
    name, count = variable.name, s.turns()
    ways = (
        f"{count} timesRepeat: [ {name} := ({name} , {s.dice.pick(*_TEXTS[1:5])}) clipped ]",
        f"{{ {name} , 'x'. {name} := ({name} , <text>) clipped. {name} , 'y' }} printNl",
    )
    return fill(s, s.dice.pick(*ways)) if s.pay(count) else None


# Collections

templates(LIST, 1, "(<list> copy)", "(<mixed> asOrderedCollection)", "(<list> reversed)", "(<list> , <mixed> keep: 9)")
templates(TABLE, 1, "(<table> copy)", "(<table> select: [ :each | each isNumber ])")
templates(INT, 3, "(<list> size)", "(<table> size)", "(<list> indexOf: <any>)", "(<ints> asSet size)")
templates(INT, 1, "((Twice new hold: <int>) sum)", "((<ints> collect: #abs) max)")
templates(INT, 1, "((<ints> sorted: [ :x :y | x > y ]) first)")
templates(ANY, 3, r"(<list> at: <int> \\ 5 ifAbsent: <[any]>)", "((<list> ifEmpty: [ #(0) ]) last)")
templates(BOOL, 1, "(<list> = <list>)", "(<table> = <table>)", "(<list> asSet includes: <any>)")
templates(STATEMENT, 8, "<list> add: <any>; keep: 9", "<list> addFirst: <num>; keep: 9", "<list> add: <int>; keep: 9")
templates(STATEMENT, 3, "<list> printNl", "<table> printNl", "<list> remove: <any> ifAbsent: <[int]>")
templates(INT, 1, "(<list> removeLast; size)", "(<table> at: <int>; size)", "(<list> sum; size)", risky=True)
keyed(STATEMENT, 8, "<table> at: @ put: <any>", "<table> at: @ put: <num>", "<table> removeKey: @ ifAbsent: [ 0 ]")
keyed(ANY, 3, "(<table> at: @ ifAbsent: <[any]>)", "(<table> at: @ ifAbsentPut: <[any]>)")
keyed(BOOL, 1, "(<table> includesKey: @)")


@rule(STATEMENT, 4)
def _enumeration(s):
    """It runs over a copy, since the block may change the collection."""
    source = s.dice.pick("<list> copy", "<table> copy", "<list> asSet", "(Twice new hold: <any>)", "Pool")
    name = s.new_name("a")
    inner = s.repeated(12).plus(Variable(name, OBJ if source == "Pool" else ANY))
    selector, last = s.dice.pick(("do:", effect), ("do:", effect), ("collect:", ANY), ("count:", BOOL))
    return f"{fill(s, source)} {selector} {block(inner, last, [name])}" if s.pay(24) else None


# Exceptions and contexts

_SIGNALS = "(Mishap new code: <any>; signal: <int>)", "(Accident signal: <int>)", "((Hint signal: <int>) ifNil: [ 0 ])"
templates(INT, 3, *_SIGNALS, level=UNWINDING, risky=True)


@rule(INT, 8, UNWINDING)
@rule(STATEMENT, 8, UNWINDING)
def _handled(s):
    error = s.new_name("e")
    kinds = s.dice.pick("Mishap", "Mishap", "Hint", "Accident , ZeroDivide", "MessageNotUnderstood", "Exception")
    ending = s.dice.pick(
        f"{error} description displayNl. <int>",
        f"{error} isResumable ifTrue: [ {error} resume: <int> ] ifFalse: [ {error} return: <int> ]",
        f"({error} isKindOf: Mishap) ifTrue: [ {error} code printNl ]. <int>",
        f"{error} outer printNl. <int>",
        f"{error} retryUsing: [ 5 ]",
    )
    protected = block(s.but(caution=2), INT, 0, f"<bool> ifTrue: [ {s.dice.pick(*_SIGNALS, '<any> count')} ]")
    handled = f"({protected} on: {kinds} do: {block(s, ending, [error])})"
    return handled if s.dares() else f"([ {handled} ] on: Error do: [ :e | e class printNl. 1 ])"


@rule(STATEMENT, 8, REFLECTION)
def _receivers(s):
    view = "[ :c | c receiver class ]"
    return f"call senders: thisContext showing: {view}" if s.pay(40) else None
