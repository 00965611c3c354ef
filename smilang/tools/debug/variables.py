"""The variables that a frame can see, wherever its closure scheme keeps them."""

from smilang.activations.callstack import CallStack, Cursor
from smilang.bytecode.code import Function
from smilang.bytecode.variables import NOT_IN_A_VECTOR, Location
from smilang.tools.cursors import cursor_at
from smilang.tools.debug.errors import Refusal
from smilang.tools.stepper import Stepper
from smilang.values.simple import or_nil
from smilang.values.value import Value
from smilang.values.vectors import TempVector


def no_variable(name, function):
    # type: (str, Function) -> Refusal
    advice = " A block has only the outer variables that it names." if function.name.startswith("[]") else ""
    return Refusal("There is no variable `%s` in %s.%s" % (name, function.name, advice))


class FollowedVariable(object):
    """One variable of one activation, while the program runs. Once its slot is gone, it keeps its last value.

    A variable in a temp vector outlives its slot, so this keeps the vector, and sees what blocks write to it.
    """

    def __init__(self, holder, location):
        # type: (Cursor, Location) -> None
        self._context = holder.context()
        self._location = location
        self._held = or_nil(holder.slot(location.slot))

    def value(self, stepper):
        # type: (Stepper) -> Value
        location = self._location
        cursor = cursor_at(stepper.frames, stepper.instruction, self._context)
        # The slots of an inlined block go to other variables when it ends, so read one only while it is in scope.
        if cursor is not None and (location.hops > 0 or location in cursor.site().names.visible()):
            self._held = or_nil(cursor.slot(location.slot))
        held = self._held
        if location.index != NOT_IN_A_VECTOR and isinstance(held, TempVector) and location.index < held.count():
            return held.get(location.index)
        return held


class FrameVariables(object):
    """`names` has no duplicates: an inner variable hides an outer one. Instance variables are not among them."""

    def __init__(self, stack, cursor):
        # type: (CallStack, Cursor) -> None
        self._stack = stack
        self._cursor = cursor
        self._locations = {}  # type: dict[str, Location]
        self.names = []  # type: list[str]
        for location in cursor.site().names.visible():
            if location.name not in self._locations:
                self._locations[location.name] = location
                self.names.append(location.name)

    def read(self, name):
        # type: (str) -> Value
        location = self._find(name)
        return self._holder_of(location).read(location)

    def receiver(self):
        # type: () -> Value | None
        """A block has `self` only if it names it, or names an instance variable."""
        return self.read("self") if "self" in self._locations else None

    def write(self, name, value):
        # type: (str, Value) -> None
        location = self._find(name)
        if self._cursor.site().function.is_built_in:
            raise Refusal("The VM relies on a built-in's variables, so they cannot be changed.")
        holder = self._holder_of(location)
        if location.index != NOT_IN_A_VECTOR and not isinstance(holder.slot(location.slot), TempVector):
            raise Refusal("The temp vector of `%s` is yet to be made; `step` first." % name)
        holder.write(location, value)

    def is_a_copy(self, name):
        # type: (str) -> bool
        location = self._find(name)
        return not location.is_own and location.hops == 0 and location.index == NOT_IN_A_VECTOR

    def follow(self, name):
        # type: (str) -> FollowedVariable
        location = self._find(name)
        return FollowedVariable(self._holder_of(location), location)

    def _find(self, name):
        # type: (str) -> Location
        if name in self._locations:
            return self._locations[name]
        raise no_variable(name, self._cursor.site().function)

    def _holder_of(self, location):
        # type: (Location) -> Cursor
        """A remote temporary is in an outer context, which keeps its slots even when it is dead."""
        if location.hops == 0:
            return self._cursor
        context = self._cursor.known_context()
        for _ in range(location.hops):
            assert context is not None
            context = context.outer
        assert context is not None
        return self._stack.cursor_at(context)
