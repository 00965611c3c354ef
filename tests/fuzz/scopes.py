"""What the program generator knows at one point of a program: the variables, their types, and the work it may spend.

Programs end because work is paid for. A block's type says how many steps one run may take, and only code that can
afford more than that may call it, so no block reaches itself. Every loop, recursion and retry has a count of its own.
"""

import copy
from collections import defaultdict
from dataclasses import dataclass

INT = "int"  # small enough to add without overflow
BIG = "big"  # any Smi
BOOL = "bool"
ANY = "any"  # only printed and compared
INTS = "ints"  # an array of four INTs
MIXED = "mixed"  # an array of four ANYs
STATEMENT = "statement"

# Only a program with classes has these.
OBJ = "obj"  # an instance of one of its classes
NUM = "num"  # an INT or a FLOAT
FLOAT = "float"  # any Float
TEXT = "text"  # a string of a few hundred characters at most
LIST = "list"  # an OrderedCollection of a few ANYs
TABLE = "table"  # a Dictionary from a few keys to ANYs

# A program uses all that is at or below its level.
NO_CONTEXTS, UNWINDING, REFLECTION, RAW_SLOTS = range(4)


@dataclass(frozen=True)
class Block:
    """It takes INTs, and answers one."""

    arity: int
    steps: int


@dataclass(frozen=True)
class Generator:
    """It yields INTs."""

    steps: int


@dataclass(frozen=True)
class Variable:
    name: str
    type: object
    assignable: bool = False


@dataclass
class Function:
    """If it has `branches`, it calls itself that many times, and its first argument is how deep to go."""

    name: str
    has_receiver: bool
    parameters: list
    answers: object
    branches: int
    steps: int = 0

    def send(self, operands):
        receiver, rest = (operands[0], operands[1:]) if self.has_receiver else ("call", operands)
        keywords = [f"{self.name if index == 0 else 'and'}: {operand}" for index, operand in enumerate(rest)]
        return f"{receiver} {' '.join(keywords) or self.name}"


class Allowance:
    def __init__(self, left):
        self.left = left


RULES = defaultdict(list)
OBJECT_RULES = defaultdict(list)  # A program with classes uses both.


def rule(made, weight, level=NO_CONTEXTS, rules=RULES):
    """One way to make a `made`. The function answers its text, or None if it does not apply in this scope."""

    def register(function):
        rules[made].extend([(level, function)] * weight)
        return function

    return register


class Scope:
    def __init__(self, dice, level):
        self.dice = dice
        self.level = level
        self.functions = []
        self.classes = None  # a Hierarchy, if the program has objects
        self.globals = []
        self.owner = None  # the class whose method this is in
        self.names = iter(range(1, 10**6))
        self.room = Allowance(0)  # rules that this definition may still use
        self.depth = 0  # and how deep they may still nest
        self.steps = Allowance(0)  # of the function or block value that this is in
        self.times = 1  # how often this runs in one run of that
        self.variables = []
        self.temporaries = []  # of the innermost block
        self.answers = None  # what `^` has to return, where there may be one
        self.exits = ()  # the starts of statements that take an INT and leave, such as "g yield:"
        self.caution = 1  # the odds against something that may fail

    def but(self, **changes):
        other = copy.copy(self)
        vars(other).update(changes)
        return other

    def plus(self, *variables):
        return self.but(variables=[*self.variables, *variables])

    def repeated(self, count):
        return self.but(times=self.times * max(count, 1))

    def sealed(self):
        """For code between a capture and a jump, which must not assign a variable that existed at the capture."""
        readable = [Variable(each.name, each.type) for each in self.variables if isinstance(each.type, str)]
        return self.but(variables=readable, exits=())

    def new_name(self, stem):
        return f"{stem}{next(self.names)}"

    def declare(self, stem):
        self.temporaries.append(self.new_name(stem))
        return self.temporaries[-1]

    def find(self, wanted):
        """A variable for which `wanted` holds, more often a recent one, or None."""
        found = [each for each in self.variables if wanted(each)]
        return self.dice.pick(*found, *found[-3:]) if found else None

    def name_of(self, type):
        variable = self.find(lambda each: each.type == type)
        return variable and variable.name

    def affords(self, steps):
        return steps * self.times < self.steps.left

    def pay(self, steps):
        affordable = self.affords(steps)
        self.steps.left -= steps * self.times if affordable else 0
        return affordable

    def turns(self):
        """How many a loop can afford here."""
        return min(self.dice.pick(2, 0, 1, 3, 3, 5, 8, 13, 30), max(self.steps.left // (self.times * 15), 1))

    def dares(self):
        return self.dice.one_in(self.caution)

    def apply_rule(self, made):
        """None when there is no room for more."""
        while self.depth > 0 and self.room.left > 0 and self.pay(1):
            level, function = self.dice.pick(*RULES[made], *OBJECT_RULES[made] * bool(self.classes))
            if level <= self.level:
                self.room.left -= 1
                text = function(self.but(depth=self.depth - 1))
                if text is not None:
                    return text
        return None
