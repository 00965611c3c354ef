"""What a run has recorded, as plain objects.

    Recording --> Trace --> Step --> Operation --> the Trace that is its bridge, if it is a guard
                             '--> Spot --> RecordedFile

A *spot* is what was recorded of an instruction, and a *step* is one pass of a trace through it.
"""

LOOP, ENTRY, BRIDGE = "loop", "entry", "bridge"
CALLS = ["call", "send", "activate"]  # the roles of the instructions that make an activation


class RecordedFile(object):
    """A source file. Of the library's, it has only the lines that were traced."""

    def __init__(self, number, name, is_built_in):
        # type: (int, str, bool) -> None
        self.number = number
        self.name = name
        self.is_built_in = is_built_in
        self.lines = {}  # type: dict[int, str]


class Line(object):
    """A place in a text, in the function or block called `name`."""

    def __init__(self, text, number, column, name):
        # type: (RecordedFile, int, int, str) -> None
        self.text = text
        self.number = number
        self.column = column
        self.name = name

    def spelt(self):
        # type: () -> str
        """The program's own file comes first, and goes without saying."""
        return "line %d" % self.number if self.text.number == 0 else "%s:%d" % (self.text.name, self.number)

    def code(self):
        # type: () -> str
        return self.text.lines.get(self.number, "").strip(" ")


class Share(object):
    def __init__(self, line, weight):
        # type: (Line, int) -> None
        self.line = line
        self.weight = weight


class Spot(object):
    def __init__(self, function, pc, role, flags, line, selector, spelling):
        # type: (str, int, str, str, Line, str, str) -> None
        self.function = function
        self.pc = pc
        self.role = role
        self.is_entry_point = "e" in flags
        self.is_first = "f" in flags
        self.line = line
        self.selector = selector
        self.spelling = spelling
        self.made_for = None  # type: Line | None  # the user's call for which its built-in function was copied
        self.after = None  # type: Line | None  # the call that comes back to it
        self.callers = []  # type: list[Share]  # of a built-in that was not copied: the user's calls that it served

    def is_at(self, other):
        # type: (Spot) -> bool
        return self.function == other.function and self.pc == other.pc


class Constant(object):
    """`kind` is `function`, `class` or `value`. A function has the spot where it starts."""

    def __init__(self, kind, name, start):
        # type: (str, str, str) -> None
        self.kind = kind
        self.name = name
        self.start = start


class Operation(object):
    def __init__(self, step, name, result, detail, arguments):
        # type: (Step, str, str, str, list[str]) -> None
        self.step = step
        self.name = name
        self.result = result
        self.detail = detail
        self.arguments = arguments
        self.runs = 0
        self.born = step  # of an allocation: where the program made the object
        # Of a guard:
        self.resumes_at = self
        self.exits = 0  # how often it failed and left the machine code
        self.bridge = None  # type: Trace | None

    def is_guard(self):
        # type: () -> bool
        return self.name.startswith("guard_")

    def is_resume_point(self):
        # type: () -> bool
        return self.name == "setfield_raw" and self.field().endswith(".unread")

    def field(self):
        # type: () -> str
        """Of `<FieldP smilang.values.arrays.StoredArray.inst_refs 16>`, it is `StoredArray.refs`."""
        words = self.detail.split(" ")
        if len(words) < 3 or not words[0].startswith("<Field"):
            return ""
        parts = words[1].split(".")
        return "%s.%s" % (parts[-2], parts[-1][len("inst_") :]) if parts[-1].startswith("inst_") else words[1]


class Step(object):
    """`caller` is the step that made the call which this one is in, if the trace inlined that."""

    def __init__(self, trace, spot, caller):
        # type: (Trace, Spot, Step | None) -> None
        self.trace = trace
        self.spot = spot
        self.caller = caller
        self.depth = 0 if caller is None else caller.depth + 1  # type: int
        self.operations = []  # type: list[Operation]
        self.next = None  # type: Step | None
        self.begins_call = False

    def shares(self):
        # type: () -> list[Share]
        """The user's lines that this step works for. A built-in that no sample has seen goes by its own line."""
        spot = self.spot
        if not spot.line.text.is_built_in:
            return [Share(spot.line, 1)]
        if self.caller is not None and (spot.made_for is None or not self.caller.spot.line.text.is_built_in):
            return self.caller.shares()
        if spot.made_for is None and len(spot.callers) > 0:
            return spot.callers
        return [Share(spot.made_for or spot.line, 1)]

    def line(self):
        # type: () -> Line
        """The one that it works for most."""
        shares = self.shares()
        largest = shares[0]
        for share in shares:
            if share.weight > largest.weight:
                largest = share
        return largest.line


class Trace(object):
    """Times are in nanoseconds from the start of the run. `work` counts the operations that it has run."""

    def __init__(self, number, began, guard, home):
        # type: (int, int, Operation | None, Line) -> None
        self.number = number
        self.began = self.ended = began
        self.guard = guard  # of a bridge
        self.home = home  # the user's line that it is known by
        self.kind = ENTRY if guard is None else BRIDGE
        self.steps = []  # type: list[Step]
        self.operations = []  # type: list[Operation]
        self.counters = []  # type: list[int]  # of its start, and then of each label
        self.code_size = 0
        self.entered = self.runs = self.work = 0
        self.goes_to = None  # type: Trace | None


class Abort(object):
    """A trace that was given up. It has no spots if it had not got as far as an instruction."""

    def __init__(self, began, ended, reason, first, last):
        # type: (int, int, str, Spot | None, Spot | None) -> None
        self.began = began
        self.ended = ended
        self.reason = reason
        self.first = first
        self.last = last


class Recording(object):
    def __init__(self):
        # type: () -> None
        self.texts = []  # type: list[RecordedFile]
        self.spots = {}  # type: dict[str, Spot]
        self.constants = {}  # type: dict[str, Constant]
        self.traces = []  # type: list[Trace]
        self.aborts = []  # type: list[Abort]
        self.times = {}  # type: dict[str, int]
        self.took = 0
        self.work = 0
