"""The slots of one function's variables, and the instructions that set up, read and write them."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.variables import NOT_IN_A_VECTOR, Location, Names
from smilang.compiler.builder import Builder
from smilang.compiler.scopes import IN_VECTOR, REMOTE, Scope, Variable


class Storage(object):
    """`outer` is that of the function or block that this block is written in."""

    def __init__(self, builder, scope, outer):
        # type: (Builder, Scope, Storage | None) -> None
        self.builder = builder
        self.scope = scope
        self.outer = outer
        self.slots = {}  # type: dict[Variable, int]

    def open_activation(self, in_workspace):
        # type: (bool) -> None
        """Slots go to the arguments, to what the closure carries, to the scope's vector, then to the temporaries.

        The call fills the first two sorts, and clears the others. A workspace's vector comes as the one argument.
        """
        scope, builder = self.scope, self.builder
        arguments = [builder.new_slot() for _ in scope.parameters]
        copied = scope.copied()
        builder.function.copied_count = len(copied)
        for variable in copied:
            self.slots[variable] = builder.new_slot()
        builder.names = Names([self._location(variable) for variable in scope.free], None)
        self._declare(scope, arguments, in_workspace)
        if not in_workspace:
            self._make_vector(scope, arguments)

    def open_inlined(self, scope, arguments):
        # type: (Scope, list[int]) -> None
        """`arguments` are the slots that hold the values of its parameters."""
        self._declare(scope, arguments, False)
        self._make_vector(scope, arguments)
        for variable in scope.temporaries:
            if variable.storage != IN_VECTOR:
                self.builder.push(self.builder.function.initial_value)
                self.builder.pop_into(self.slots[variable])

    def _declare(self, scope, arguments, in_workspace):
        # type: (Scope, list[int], bool) -> None
        builder = self.builder
        for index in range(len(scope.parameters)):
            self.slots[scope.parameters[index]] = arguments[index]
        if scope.vector_size > 0 or in_workspace:
            self.slots[scope.vector] = builder.new_slot()
        for variable in scope.temporaries:
            if variable.storage != IN_VECTOR:
                self.slots[variable] = builder.new_slot()
        own = [self._location(variable) for variable in scope.parameters + scope.temporaries]
        builder.names = Names(own, builder.names)

    def _make_vector(self, scope, arguments):
        # type: (Scope, list[int]) -> None
        builder = self.builder
        if scope.vector_size > 0:
            builder.emit(ops.CREATE_TEMP_VECTOR, scope.vector_size)
            builder.pop_into(self.slots[scope.vector])
        for index in range(len(scope.parameters)):
            if scope.parameters[index].storage == IN_VECTOR:
                builder.emit(ops.PUSH_TEMP, arguments[index])
                self.store(scope.parameters[index])
                builder.emit(ops.POP)

    def _location(self, variable):
        # type: (Variable) -> Location
        is_own = variable.scope.activation is self.scope
        if variable.storage == IN_VECTOR:
            return Location(variable.name, self.slots[variable.scope.vector], variable.index, 0, is_own)
        owner, hops = self, 0
        while variable.storage == REMOTE and owner.scope is not variable.scope:
            assert owner.outer is not None
            owner, hops = owner.outer, hops + 1
        return Location(variable.name, owner.slots[variable], NOT_IN_A_VECTOR, hops, is_own)

    def push(self, variable):
        # type: (Variable) -> None
        self._access(variable, ops.PUSH_TEMP, ops.PUSH_VECTOR_TEMP, ops.PUSH_REMOTE_TEMP)

    def store(self, variable):
        # type: (Variable) -> None
        self._access(variable, ops.STORE_TEMP, ops.STORE_VECTOR_TEMP, ops.STORE_REMOTE_TEMP)

    def _access(self, variable, in_slot, in_vector, remote):
        # type: (Variable, int, int, int) -> None
        location = self._location(variable)
        if location.index != NOT_IN_A_VECTOR:
            self.builder.emit(in_vector, location.slot, location.index)
        elif location.hops > 0:
            self.builder.emit(remote, location.slot, location.hops)
        else:
            self.builder.emit(in_slot, location.slot)

    def captures_for(self, block_scope):
        # type: (Scope) -> list[int]
        """The slots whose values a closure for that block copies."""
        copied = block_scope.copied()
        captures = [0] * len(copied)
        for index in range(len(copied)):
            captures[index] = self.slots[copied[index]]
        return captures
