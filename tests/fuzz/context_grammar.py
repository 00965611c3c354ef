"""The rules for handlers, `ensure:`, generators, continuations, and for looking at contexts."""

from tests.fuzz.grammar import arm, block, effect, fill, make, templates
from tests.fuzz.scopes import INT, RAW_SLOTS, REFLECTION, STATEMENT, UNWINDING, Generator, Variable, rule

KINDS = ["Error", "Error", "Error", "Error", "NotFound", "NotFound", "ZeroDivide", "Overflow", "BlockCannotReturn"]

# What the rules below call, and the level that needs each.
LIBRARY = {
    UNWINDING: """\
mark: box below: n [
  n > 0 ifTrue: [ ^ n + (call mark: box below: n - 1) ].
  #(1 2) do: [ :each | ^ [ Continuation currentDo: [ :k | box at: 1 put: k. each ] ] ensure: [ 'left' displayNl ] ].
  ^ 0 ]""",
    REFLECTION: """\
senders: context showing: view [
  | c |
  c := context.
  6 timesRepeat: [ c ifNotNil: [ Transcript print: (view value: c); space. c := c sender ] ].
  Transcript cr.
  ^ 0 ]
read: name in: context [ ^ [ context tempNamed: name ] on: NotFound do: [ '-' ] ]""",
    RAW_SLOTS: "slots: context [ ^ { context pc } , ((1 to: context size) collect: [ :i | context at: i ]) ]",
}


# Errors

templates(INT, 4, "(NotFound signal: <int>)", "(<bool> ifTrue: [ Error signal: <any> ] ifFalse: <[int]>)",
          level=UNWINDING, risky=True)  # fmt: skip


@rule(INT, 6, UNWINDING)
@rule(STATEMENT, 8, UNWINDING)
def _handled(s):
    error, tries = s.new_name("e"), s.declare("t")
    ending = s.dice.pick(
        INT,
        INT,
        f"{error} messageText printNl. <int>",
        f"{error} return: <int>",
        f"{error} kind == NotFound ifTrue: [ {error} resume: <int> ] ifFalse: <[int]>",
        f"<bool> ifTrue: [ {error} resume: <int> ] ifFalse: [ {error} return: <int> ]",
        f"<bool> ifTrue: [ {error} pass ] ifFalse: <[int]>",
        f"({tries} := {tries} + 1) < 3 ifTrue: [ {error} retry ] ifFalse: <[int]>",
    )
    s = s.repeated(3) if "retry" in ending else s
    protected = block(s.but(caution=1), INT, 0, *["<bool> ifTrue: [ NotFound signal: <int> ]"] * s.dice.below(2))
    handler = block(s.but(exits=(*s.exits, f"{error} return:")), ending, [error])
    handled = f"({protected} on: {s.dice.pick(*KINDS)} do: {handler})"
    return handled if s.dares() else f"([ {handled} ] on: Error do: [ :e | e printNl. 1 ])"


@rule(INT, 4, UNWINDING)
@rule(STATEMENT, 4, UNWINDING)
def _guarded(s):
    return f"({block(s, INT)} {s.dice.pick('ensure:', 'ensure:', 'ifCurtailed:')} {arm(s, effect)})"


@rule(STATEMENT, 8, UNWINDING)
def _exit(s):
    if not s.exits:
        return None
    return fill(s, s.dice.pick("{} <int>", "<bool> ifTrue: [ {} <int> ]").format(s.dice.pick(*s.exits)))


# Generators

templates(INT, 1, "([ | g | g := Generator on: [ :out | g next ]. g next ] value)", level=UNWINDING, risky=True)


def _generator(s):
    held = s.find(lambda each: isinstance(each.type, Generator))
    type = held.type if held else Generator(40)
    return (held.name if held else make(s, type)) if s.pay(type.steps) else None


@rule(INT, 4, UNWINDING)
def _next(s):
    generator = _generator(s)
    ways = "({} next ifNil: [ -1 ])", "({} next ifNil: [ -1 ])", "({} atEnd ifTrue: [ 1 ] ifFalse: [ 0 ])"
    return generator and s.dice.pick(*ways).format(generator)


@rule(STATEMENT, 3, UNWINDING)
def _visit(s):
    generator = _generator(s)
    return generator and f"{generator} do: {arm(s.repeated(5), effect, 1)}"


# Continuations. A handler outside could assign a variable and resume, so no error may leave the sealed code.


def _sealed(s, *first):
    return f"({block(s.sealed().but(exits=s.exits[-1:] if first else ()), INT, 0, *first)} on: Error do: [ 2 ])"


@rule(INT, 2, UNWINDING)
def _escape(s):
    name = s.new_name("k")
    sealed = _sealed(s.but(exits=(f"{name} value:",), answers=None), f"<bool> ifTrue: [ {name} value: <int> ]")
    return f"(Continuation currentDo: [ :{name} | {sealed} ])"


@rule(STATEMENT, 2, UNWINDING)
def _reentry(s):
    box, inner = s.declare("b"), s.repeated(3).but(answers=None)
    capture = s.dice.pick(
        f"(Continuation currentDo: [ :k | {box} at: 1 put: k. 1 ])",
        f"(call mark: {box} below: {s.dice.pick(0, 2, 15)})",
    )
    return (
        f"{box} := Array new: 2.\n"
        f"({make(s, INT)} + {capture} + {_sealed(inner)}) printNl.\n"
        f"({box} at: 2 put: {box} last + 1) < 3 ifTrue: [ {box} first value: {_sealed(inner)} ]"
    )


# Reflection


def _show(s, view):
    return f"call senders: thisContext showing: [ :c | {view} ]" if s.pay(40) else None


@rule(STATEMENT, 8, REFLECTION)
def _names_and_variables(s):
    variable = s.find(lambda each: True) or Variable("none", INT)
    return _show(s, s.dice.pick("{ c name. c home name. c home isDead }", f"call read: '{variable.name}' in: c"))


@rule(STATEMENT, 3, REFLECTION)
def _kept_context(s):
    name = s.declare("x")
    keeper = block(s, INT, 0, f"{name} := thisContext")
    return f"{keeper} value.\n{{ {name} name. {name} isDead. {name} sender. {name} home == thisContext home }} printNl"


@rule(STATEMENT, 3, REFLECTION)
def _write_to_a_variable_that_no_block_names(s):
    name = s.declare("u")
    return fill(s, f"[ :c | c tempNamed: '{name}' put: <any> ] value: thisContext.\n{name} printNl")


@rule(STATEMENT, 8, RAW_SLOTS)
def _slots(s):
    return _show(s, "call slots: c")


@rule(STATEMENT, 4, RAW_SLOTS)
def _write_to_any_variable(s):
    variable = s.find(lambda each: each.assignable and each.type == INT)
    return variable and f"[ thisContext home tempNamed: '{variable.name}' put: 9 ] on: NotFound do: [ nil ]"
