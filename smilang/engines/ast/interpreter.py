"""The walk itself. An expression's value is what `evaluate` answers, and `^` is an exception of the host's.

No error can be handled here, so an error just leaves the walk, with `stack` as it stood, and `run` reports it.
"""

from smilang.activations.closures import wrong_argument_count
from smilang.activations.contexts import ErrorValue, message_of
from smilang.activations.counters import Counters
from smilang.activations.host import INTERRUPTED, Failure, Host, Traceback
from smilang.activations.limit import StackLimit
from smilang.compiler import selectors
from smilang.compiler.program import Compiler
from smilang.engines.ast import control
from smilang.engines.ast.environments import Activation, Environment, TreeBlock
from smilang.library.primitives import PRIMITIVES
from smilang.library.primitives.collections import as_array
from smilang.library.primitives.control import as_kind
from smilang.library.primitives.reflection import as_context
from smilang.rlib import interrupts
from smilang.rlib.hoststack import HostStackOverflow
from smilang.syntax import nodes
from smilang.values import errors
from smilang.values.arrays import new_array
from smilang.values.errors import SmiError
from smilang.values.printing import explain
from smilang.values.value import NIL, Smi, String, Value
from smilang.values.vectors import TempVector, new_vector

_NEED_CONTEXTS = dict.fromkeys(["on:do:", "ensure:", "ifCurtailed:", "on:", "yield:", "currentDo:"], True)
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
    return _Stop(errors.UNSUPPORTED.name, "%s needs contexts, which `ast` lacks; choose another --engine" % what)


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
            environment = Environment(self._indexes_of(definition.body), workspace, None, home)
        else:
            environment = self._open_scope(definition.body, arguments, None, home)
        try:
            answer = NIL  # type: Value
            for statement in definition.body.statements:
                answer = self.evaluate(statement, environment)
            return answer if compiler.options.answers_last else None
        except _Return as returned:
            return returned.value
        except _Stop as stop:
            self._report(stop.kind, stop.message)
        except SmiError as error:
            self._report_error(error)
        except MemoryError:
            self._report_error(errors.out_of_memory())
        except HostStackOverflow:
            self._report(errors.STACK_OVERFLOW.name, "the stack is too deep for `ast`; another --engine goes deeper")
        return None

    # Expressions

    def evaluate(self, node, environment):
        # type: (nodes.Node, Environment) -> Value
        if isinstance(node, nodes.Name):
            if node.name == "thisContext":
                self.stack[-1].at = node
                raise _unsupported(node.name)
            return environment.read(node.name)
        if isinstance(node, nodes.IntegerLiteral):
            return Smi(node.value)
        if isinstance(node, nodes.Chain):
            value = self._operand(node.receiver, environment, node.messages[0].selector in selectors.WHILE_LOOPS)
            for message in node.messages:
                value = self._send(value, message, environment)
            return value
        if isinstance(node, nodes.Assignment):
            value = self.evaluate(node.value, environment)
            for target in node.targets:
                environment.write(target.name, value)
            return value
        if isinstance(node, nodes.Call):
            home = environment.home
            arguments = [self.evaluate(argument, environment) for argument in node.message.arguments]
            self.stack[-1].at = node.message
            functions = home.compiler.linker.namespace_of(home.definition).functions
            return self._call(home.compiler, functions[node.message.selector], arguments)
        if isinstance(node, nodes.Return):
            raise self._return(node, environment.home, self.evaluate(node.value, environment))
        if isinstance(node, nodes.Block):
            self.counters.closures += 1
            return TreeBlock(node, environment, False)
        if isinstance(node, nodes.StringLiteral):
            return environment.home.compiler.linker.string_for(node)
        if isinstance(node, nodes.ArrayLiteral):
            array = new_array(len(node.elements))
            for index in range(len(node.elements)):
                array.at_put(index, self.evaluate(node.elements[index], environment))
            return array
        if isinstance(node, nodes.Cascade):
            value = receiver = self.evaluate(node.receiver, environment)
            for part in node.parts:
                value = receiver
                for message in part:
                    value = self._send(value, message, environment)
            return value
        assert isinstance(node, nodes.Sequence)
        return [self.evaluate(expression, environment) for expression in node.expressions][-1]

    def _operand(self, node, environment, of_control):
        # type: (nodes.Node, Environment, bool) -> Value
        if of_control and isinstance(node, nodes.Block):
            return TreeBlock(node, environment, True)
        return self.evaluate(node, environment)

    def _send(self, receiver, message, environment):
        # type: (Value, nodes.Message, Environment) -> Value
        selector, home = message.selector, environment.home
        operands = [receiver]
        for argument in message.arguments:
            operands.append(self._operand(argument, environment, selector in selectors.CONTROL))
        self.stack[-1].at = message
        definition = home.compiler.linker.namespace_of(home.definition).receiver_function(selector)
        if definition is not None:
            return self._call(home.compiler, definition, operands)
        if selector in PRIMITIVES:
            count = len(operands)
            return PRIMITIVES[selector].apply(receiver, operands[1] if count > 1 else NIL, operands[-1])
        if selector in selectors.ACTIVATIONS:
            return self.run_block(receiver, operands[1:])
        if selector in selectors.CONDITIONALS:
            return control.conditional(self, selector, operands)
        if selector in selectors.NIL_TESTS:
            return control.nil_test(self, selector, operands)
        if selector in selectors.WHILE_LOOPS:
            return control.while_loop(self, selector, operands)
        if selector in selectors.COUNTING_LOOPS:
            return control.counting_loop(self, selector, operands)
        return self._instruction(selector, operands)

    def _instruction(self, selector, operands):
        # type: (str, list[Value]) -> Value
        """What is left are the prelude's own instructions, and the primitives on contexts."""
        receiver = operands[0]
        if selector == "_write" or selector == "_writeLine":
            assert isinstance(receiver, String)
            self.host.write(receiver.text + "\n" if selector == "_writeLine" else receiver.text)
            return receiver
        if selector == "_spread:":
            array = as_array(operands[1])
            return self.run_block(receiver, [array.at(index) for index in range(array.count())])
        as_context(receiver)  # no value is one here, so this raises the usual TypeError
        raise _unsupported(selector)

    # Calls and returns

    def _call(self, compiler, definition, arguments):
        # type: (Compiler, nodes.Definition, list[Value]) -> Value
        if selectors.is_built_in(definition):
            if definition.selector in _NEED_CONTEXTS:
                raise _unsupported(definition.selector)
            if definition.selector == "signal:":
                error = ErrorValue(as_kind(arguments[0]), arguments[1], None, "")
                raise _Stop(error.kind.name, message_of(error))
        self._poll()
        home = Activation(compiler, definition, definition.body)
        self._push(home)
        environment = self._open_scope(definition.body, arguments, None, home)
        try:
            for statement in definition.body.statements:
                self.evaluate(statement, environment)
        except _Return as returned:
            if returned.home is not home:
                raise
            while self.stack.pop() is not home:
                pass
            return returned.value
        raise AssertionError("the compiler checks that every function ends with ^")

    def run_block(self, block, arguments):
        # type: (Value, list[Value]) -> Value
        if not isinstance(block, TreeBlock):
            raise errors.not_a_block(block)
        if block.arity() != len(arguments):
            raise wrong_argument_count(block.arity(), len(arguments))
        self._poll()
        home, site = block.environment.home, self.stack[-1].at
        if not block.in_place:
            self._push(Activation(home.compiler, home.definition, block.node))
        environment = self._open_scope(block.node, arguments, block.environment, home)
        answer = NIL  # type: Value
        for statement in block.node.statements:
            answer = self.evaluate(statement, environment)
        if not block.in_place:
            self.stack.pop()
        self.stack[-1].at = site
        return answer

    def _push(self, activation):
        # type: (Activation) -> None
        activation.depth = len(self.stack)
        self.limit.check(activation.depth)
        self.stack.append(activation)
        self.counters.calls += 1

    def _return(self, node, home, value):
        # type: (nodes.Return, Activation, Value) -> _Return
        self.stack[-1].at = node
        if home.depth >= len(self.stack) or self.stack[home.depth] is not home:
            raise errors.home_is_dead()
        return _Return(home, value)

    def _open_scope(self, block, arguments, outer, home):
        # type: (nodes.Block, list[Value], Environment | None, Activation) -> Environment
        indexes = self._indexes_of(block)
        values = new_vector(len(indexes))
        for index in range(len(arguments)):
            values.put(index, arguments[index])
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
        at, selector = active.at, active.definition.selector
        if isinstance(at, nodes.Message) and not selectors.is_built_in(active.definition):
            selector = at.selector
        self._report(error.kind.name, explain(error, selector))

    def _report(self, kind, message):
        # type: (str, str) -> None
        traceback = Traceback()
        while len(self.stack) > 0:
            activation = self.stack.pop()
            if not selectors.is_built_in(activation.definition):
                traceback.add(activation.place())
        self.host.report(Failure(kind, message, traceback))
