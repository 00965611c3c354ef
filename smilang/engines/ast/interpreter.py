"""The walk itself. An expression's value is what `evaluate` answers, and `^` is an exception of the host's.

No error can be handled here, so an error just leaves the walk, with `stack` as it stood, and `run` reports it.
"""

from smilang.activations.closures import wrong_argument_count
from smilang.activations.counters import Counters
from smilang.activations.host import INTERRUPTED, Failure, Finished, Host, Traceback
from smilang.activations.limit import StackLimit
from smilang.bytecode.code import VALUE_SELECTORS
from smilang.compiler import foreign
from smilang.compiler.builder import sent_as
from smilang.compiler.linking import name_of
from smilang.compiler.program import Compiler
from smilang.compiler.scopes import inlined_receiver, is_control
from smilang.engines.ast import control, sends
from smilang.engines.ast.environments import Activation, Environment, TreeBlock
from smilang.library.loader import is_built_in
from smilang.library.primitives.objects import missing_global
from smilang.library.primitives.table import Primitive, WorldPrimitive
from smilang.rlib import interrupts
from smilang.rlib.hoststack import HostStackOverflow
from smilang.syntax import nodes
from smilang.syntax.words import CONDITIONALS, COUNTING_LOOPS, NIL_TESTS, WHILE_LOOPS
from smilang.values import errors
from smilang.values.arrays import new_array
from smilang.values.cells import Cell
from smilang.values.classes import STACK_OVERFLOW, UNSUPPORTED
from smilang.values.errors import SmiError
from smilang.values.instances import read_field, write_field
from smilang.values.printing import message_for
from smilang.values.simple import NIL, ZERO
from smilang.values.strings import Symbol
from smilang.values.value import Class, Field, Value
from smilang.values.vectors import TempVector, new_vector

_NEED_CONTEXTS = dict.fromkeys(["Valuable>>on:do:", "Valuable>>ensure:", "Valuable>>ifCurtailed:"], True)
_NEED_CONTEXTS.update(dict.fromkeys(["Generator class>>on:", "Continuation class>>currentDo:"], True))
_BYTES_FOR_A_CALL = 64  # roughly a frame of the other engines, so that --max-stack means much the same


class _Return(Exception):
    def __init__(self, home, value):
        # type: (Activation, Value) -> None
        self.home = home
        self.value = value


class _Stop(Exception):
    def __init__(self, kind, message):
        # type: (str, str) -> None
        self.kind = kind
        self.message = message


def _unsupported(what):
    # type: (str) -> _Stop
    return _Stop(UNSUPPORTED.name, "%s needs contexts, which `ast` lacks; choose another --engine" % what)


class Interpreter(object):
    """It can run one program after another, and a block that one made still works in the next."""

    def __init__(self, host, counters, max_stack):
        # type: (Host, Counters, int) -> None
        self.host = host
        self.counters = counters
        self.max_stack = max_stack
        self.limit = StackLimit(0)
        self.stack = []  # type: list[Activation]
        self._indexes = {}  # type: dict[nodes.Block, dict[str, int]]

    def run(self, compiler, definition, arguments):
        # type: (Compiler, nodes.Definition, list[Value]) -> Value | None
        """Answers what the program returns, if anything. The host has been told of any failure.

        A script that is in a workspace takes one argument: the temp vector that holds its variables.
        """
        self.limit = StackLimit(self.max_stack // _BYTES_FOR_A_CALL)
        home = Activation(compiler, definition, definition.body)
        self.stack = [home]
        if compiler.linker.in_workspace(definition):
            workspace = arguments[0]
            assert isinstance(workspace, TempVector)
            environment = Environment(compiler.options.workspace_indexes, workspace, None, home)
        else:
            environment = self._open_scope(definition.body, arguments, None, home)
        try:
            answer = NIL  # type: Value
            for statement in definition.body.statements:
                answer = self.evaluate(statement, environment)
            return answer if compiler.options.answers_last or definition is not compiler.script else None
        except _Return as returned:
            return returned.value
        except Finished:
            pass
        except _Stop as stop:
            self._report(stop.kind, stop.message)
        except SmiError as error:
            self._report_error(error)
        except MemoryError:
            self._report_error(errors.out_of_memory())
        except HostStackOverflow:
            self._report(STACK_OVERFLOW.name, "the stack is too deep for `ast`; another --engine goes deeper")
        return None

    # Expressions

    def evaluate(self, node, environment):
        # type: (nodes.Node, Environment) -> Value
        if isinstance(node, nodes.Name):
            return self._read(node, environment)
        if isinstance(node, nodes.Chain):
            value = self._operand(node.receiver, environment, inlined_receiver(node) is not None)
            return self._sends(value, node.receiver, node.messages, environment)
        if isinstance(node, nodes.Assignment):
            value = self.evaluate(node.value, environment)
            for target in node.targets:
                self._write(target, value, environment)
            return value
        if isinstance(node, nodes.Call):
            home = environment.home
            arguments = [self.evaluate(argument, environment) for argument in node.message.arguments]
            self.stack[-1].at = node.message
            functions = home.compiler.linker.namespace_of(home.definition).functions
            return self.call(home.compiler, functions[node.message.selector], arguments)
        if isinstance(node, nodes.Return):
            raise self._return(node, environment.home, self.evaluate(node.value, environment))
        if isinstance(node, nodes.Block):
            self.counters.closures += 1
            return TreeBlock(node, environment, False)
        if isinstance(node, nodes.ArrayLiteral):
            array = new_array(len(node.elements))
            for index in range(len(node.elements)):
                array.at_put(index, self.evaluate(node.elements[index], environment))
            return array
        if isinstance(node, nodes.Cascade):
            value = receiver = self.evaluate(node.receiver, environment)
            for part in node.parts:
                value = self._sends(receiver, node.receiver, part, environment)
            return value
        if isinstance(node, nodes.Sequence):
            return [self.evaluate(expression, environment) for expression in node.expressions][-1]
        return environment.home.compiler.linker.value_of(node)

    def _read(self, name, environment):
        # type: (nodes.Name, Environment) -> Value
        bindings = environment.home.bindings
        value = bindings.values.get(name, None)
        if value is None and name in bindings.declarations:
            return environment.read(bindings.declarations[name].name)
        if isinstance(value, Field):
            return read_field(environment.read("self"), value)
        if isinstance(value, Cell):
            return value.get()
        if value is not None and not isinstance(value, Symbol):
            return value
        self.stack[-1].at = name
        if value is None:
            raise _unsupported(name.name)
        return missing_global(value)

    def _write(self, name, value, environment):
        # type: (nodes.Name, Value, Environment) -> None
        variable = environment.home.bindings.values.get(name, None)
        if variable is None:
            environment.write(name.name, value)
        elif isinstance(variable, Field):
            write_field(environment.read("self"), variable, value)
        elif isinstance(variable, Cell):
            variable.put(value)
        else:
            self._read(name, environment)

    def _operand(self, node, environment, of_control):
        # type: (nodes.Node, Environment, bool) -> Value
        if of_control and isinstance(node, nodes.Block):
            return TreeBlock(node, environment, True)
        return self.evaluate(node, environment)

    def _sends(self, value, receiver, messages, environment):
        # type: (Value, nodes.Node, list[nodes.Message], Environment) -> Value
        home = environment.home
        above = None  # type: Class | None
        if isinstance(receiver, nodes.Name) and receiver.name == "super":
            above = home.compiler.linker.namespace_of(home.definition).owner_of(home.definition)
        for message in messages:
            selector, operands = message.selector, [value]
            for argument in message.arguments:
                operands.append(self._operand(argument, environment, is_control(message)))
            self.stack[-1].at = message
            if isinstance(message, foreign.Send):
                answer = self._without_sending(home, message, operands) if above is None else None
                value = answer or sends.send(self, home, selector, operands, above, False)
            elif selector in CONDITIONALS:
                value = control.conditional(self, selector, operands)
            elif selector in NIL_TESTS:
                value = control.nil_test(self, selector, operands)
            elif selector in WHILE_LOOPS:
                value = control.while_loop(self, selector, operands)
            elif selector in COUNTING_LOOPS:
                value = control.counting_loop(self, selector, operands)
            else:
                value = sends.send(self, home, selector, operands, above, is_built_in(home.definition))
            above = None
        return value

    def _without_sending(self, home, message, operands):
        # type: (Activation, foreign.Send, list[Value]) -> Value | None
        receiver, primitive = operands[0], message.primitive
        if isinstance(primitive, WorldPrimitive):
            return primitive.apply(home.compiler.world, self.host, receiver, operands[-1])
        if isinstance(primitive, Primitive):
            return primitive.apply(receiver, operands[1] if len(operands) > 1 else NIL, operands[-1])
        if message.activates and isinstance(receiver, TreeBlock) and receiver.arity() == len(operands) - 1:
            return self.run_block(receiver, operands[1:])
        return None

    # Calls and returns

    def call(self, compiler, definition, arguments):
        # type: (Compiler, nodes.Definition, list[Value]) -> Value
        if is_built_in(definition) and name_of(definition) in _NEED_CONTEXTS:
            raise _unsupported(definition.selector)
        self._poll()
        home = Activation(compiler, definition, definition.body)
        self._push(home)
        environment = self._open_scope(definition.body, arguments, None, home)
        answer = NIL  # type: Value
        try:
            for statement in definition.body.statements:
                answer = self.evaluate(statement, environment)
        except _Return as returned:
            if returned.home is not home:
                raise
            self._pop_down_to(home)
            return returned.value
        self._pop_down_to(home)
        return answer if definition.class_name == "" else arguments[0]

    def run_block(self, block, arguments):
        # type: (Value, list[Value]) -> Value
        if not isinstance(block, TreeBlock):
            active, selector = self.stack[-1], VALUE_SELECTORS[len(arguments)]
            return sends.send(self, active, selector, [block] + arguments, None, is_built_in(active.definition))
        if block.arity() != len(arguments):
            raise wrong_argument_count(block.arity(), len(arguments))
        self._poll()
        home, site = block.environment.home, self.stack[-1].at
        if not block.in_place:
            self._push(Activation(home.compiler, home.definition, block.node))
        if isinstance(block.node, foreign.NamedBlock):
            arguments = arguments + [block]
        active, environment = self.stack[-1], self._open_scope(block.node, arguments, block.environment, home)
        answer = NIL  # type: Value
        try:
            for statement in block.node.statements:
                answer = self.evaluate(statement, environment)
        except _Return as returned:
            if block.in_place or returned.home is not active:
                raise
            answer = returned.value
        if not block.in_place:
            self._pop_down_to(active)
        self.stack[-1].at = site
        return answer

    def _push(self, activation):
        # type: (Activation) -> None
        activation.depth = len(self.stack)
        self.limit.check(activation.depth)
        self.stack.append(activation)
        self.counters.calls += 1

    def _pop_down_to(self, activation):
        # type: (Activation) -> None
        while not activation.has_returned:
            self.stack.pop().has_returned = True

    def _return(self, node, home, value):
        # type: (nodes.Return, Activation, Value) -> _Return
        self.stack[-1].at = node
        if isinstance(node, foreign.LocalReturn):
            return _Return(self.stack[-1], value)
        if home.depth >= len(self.stack) or self.stack[home.depth] is not home:
            raise errors.home_is_dead()
        return _Return(home, value)

    def _open_scope(self, block, arguments, outer, home):
        # type: (nodes.Block, list[Value], Environment | None, Activation) -> Environment
        indexes = self._indexes_of(block)
        values = new_vector(len(indexes), ZERO if home.definition.class_name == "" else NIL)
        for index in range(len(arguments)):
            values.put(index, arguments[index])
        for name in home.compiler.linker.nil_temporaries(home.definition, block):
            values.put(indexes[name.name], NIL)
        return Environment(indexes, values, outer, home)

    def _indexes_of(self, block):
        # type: (nodes.Block) -> dict[str, int]
        if block not in self._indexes:
            indexes = {}  # type: dict[str, int]
            for name in block.parameters + block.temporaries:
                indexes[name.name] = len(indexes)
            self._indexes[block] = indexes
        return self._indexes[block]

    # Failures

    def _poll(self):
        # type: () -> None
        """A program can only go round and round by running a function or a block."""
        event = interrupts.take() if interrupts.pending() else interrupts.NOTHING
        if event == interrupts.CTRL_C:
            raise _Stop(INTERRUPTED, "stopped by Ctrl-C")
        if event == interrupts.LOW_MEMORY:
            raise errors.out_of_memory()

    def _report_error(self, error):
        # type: (SmiError) -> None
        """The message names what the program sent, even if the failure is inside a built-in."""
        active = self.stack[-1]
        at = active.at
        selector = at.selector if isinstance(at, nodes.Message) else active.definition.selector
        if is_built_in(active.definition):
            selector = sent_as(active.definition, selector)
        self._report(error.kind.name, message_for(error, selector))

    def _report(self, kind, message):
        # type: (str, str) -> None
        self.host.report(Failure(kind, message, self.traceback()))
        self.stack = []

    def traceback(self):
        # type: () -> Traceback
        traceback = Traceback()
        for index in range(len(self.stack) - 1, -1, -1):
            if not is_built_in(self.stack[index].definition):
                traceback.add(self.stack[index].place())
        return traceback
