"""Programs that write at random to the slots, pcs and senders of contexts. They may never end.

Each function has `p`, an array of contexts that were met on the way: live, dead, skipped, suspended in a generator, or
a built-in's. Its last two places hold a generator and a continuation.
"""

_POOL = 6
_GENERATOR, _CONTINUATION = f"(p at: {_POOL + 1})", f"(p at: {_POOL + 2})"

_LIBRARY = f"""\
try: block [ ^ (block on: Error do: [ :e | e messageText ]) printNl ]
up: n from: context [ | c | c := context. n timesRepeat: [ c sender ifNotNil: [ :s | c := s ] ]. ^ c ]
deep: n do: block [ ^ n = 0 ifTrue: [ block value ] ifFalse: [ {{ n. call deep: n - 1 do: block }} last ] ]
once: p [ ^ (p at: {_POOL + 3} put: p last + 1) < 4 ]
"""

# `@` stands for more statements.
_NESTS = [
    "[ @ ] value",
    "[ :y | | z | z := y. [ z := y. @ ] value. z ] value: 3",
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


def generate(dice, raw=True):
    """Unless `raw`, it writes to senders alone, and so does what the language specifies."""
    return _Scribbler(dice, raw).program()


class _Scribbler:
    def __init__(self, dice, raw):
        self.dice = dice
        self.raw = raw
        self.functions = 0  # that can be called from here

    def program(self):
        parts = [_LIBRARY]
        for number in range(self.dice.between(1, 3)):
            parts.append(f"f{number}: p [ | x c |\nc := thisContext.\n{self.statements(2, 4)}.\n^ x ]\n")
            self.functions += 1
        parts.append(f"| p x c |\np := Array new: {_POOL + 3}.\nc := thisContext.\n")
        parts.append(f"1 to: {_POOL} do: [ :i | p at: i put: c ].\n")
        parts.append(f"3 timesRepeat: [\ncall try: [ call f{number}: p ].\n{self.statements(1, 2)} ]\n")
        return "".join(parts)

    def statements(self, depth, most):
        return ".\n".join(self.statement(depth) for _ in range(self.dice.between(1, most)))

    def statement(self, depth):
        dice = self.dice
        if depth > 0 and dice.below(5) > 1:
            first, *rest = dice.pick(*_NESTS).split("@")
            return first + "".join(self.statements(depth - 1, 2) + part for part in rest)
        if self.functions > 0 and dice.one_in(6):
            return f"{'x := ' * self.raw}call f{dice.below(self.functions)}: p"
        if dice.one_in(3):
            return f"p at: {dice.between(1, _POOL)} put: {self.context()}"
        action = self.raw_write() if self.raw and dice.below(2) else self.specified_action()
        action = f"[ :it | {action} ] value: {self.context()}"
        return action if dice.one_in(8) else f"call try: [ {action} ]"

    def context(self):
        kept = f"(p at: {self.dice.between(1, _POOL)})"
        return self.dice.pick("thisContext", "c", kept, kept, f"(call up: {self.dice.between(1, 9)} from: thisContext)")

    def raw_write(self):
        dice = self.dice
        value = dice.pick("0", "nil", "-1", "9223372036854775807", "'s'", "[ 1 ]", "[ :y | ^ y ]", "p", self.context())
        stolen = rf"([ :from | from at: {dice.below(12)} \\ from size + 1 ] value: {self.context()})"
        return dice.pick(
            rf"it at: {dice.below(12)} \\ it size + 1 put: {value}",
            rf"it at: {dice.below(12)} \\ it size + 1 put: {stolen}",
            f"it at: {dice.between(-1, 40)} put: {value}",
            f"it tempNamed: '{dice.pick('x', 'z', 'i', 'c')}' put: {dice.pick(value, stolen)}",
            f"it pc: {dice.between(0, 60)}",
            f"it pc: it pc + {dice.between(-8, 20)}",
            f"it pc: it pc + {dice.between(1, 8)}",
            f"it sender: {value}",
            "((1 to: it size) collect: [ :i | it at: i ]) printString",
        )

    def specified_action(self):
        dice = self.dice
        return dice.pick(
            f"it sender: {self.context()}",
            f"it sender: {self.context()}",
            f"it sender: (call up: {dice.between(2, 9)} from: it)",
            f"it sender: {dice.pick('it', 'c', 'c sender', 'nil')}",
            "{ it name. it isDead. it home name. (call up: 1 from: it) name. (call up: 4 from: it) name } printNl",
            f"{_GENERATOR} next",
            f"{_GENERATOR} {dice.pick('next', 'atEnd', 'yield: 3')}",
            f"(call once: p) ifTrue: [ {_CONTINUATION} value: 1 ]",
            "^ 5",
        )
