"""From the tree of one function or block to its instructions."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function
from smilang.compiler import control
from smilang.compiler.builder import Builder
from smilang.compiler.linking import Job
from smilang.compiler.scopes import inlined_receiver
from smilang.compiler.selectors import ACTIVATIONS, CONTROL, INSTRUCTIONS
from smilang.compiler.storage import Storage
from smilang.library.primitives import PRIMITIVES, STACK_PRIMITIVES
from smilang.syntax import nodes
from smilang.values.value import ARRAY, NAMED, NIL, Smi

_MOST_ELEMENTS_PUSHED = 32  # a longer array is filled one element at a time, so that frames stay small


class CodeGenerator(object):
    """A method that takes `wanted` leaves a value on the stack if that is true, and nothing otherwise."""

    def __init__(self, job, function, block, outer):
        # type: (Job, Function, nodes.Block, Storage | None) -> None
        self.job = job
        self.block = block
        self.scope = job.analysis.scopes[block]
        self.builder = Builder(function, job.definition.source)
        self.storage = Storage(self.builder, self.scope, outer)

    def generate(self, in_workspace, answers):
        # type: (bool, bool) -> None
        """`answers` is false for a script that ends without a value."""
        builder, block = self.builder, self.block
        builder.at_text(block.start, block.start + 1)
        self.storage.open_activation(in_workspace)
        self._statements(block, answers)
        if len(block.statements) == 0 or not isinstance(block.statements[-1], nodes.Return):
            builder.at_text(max(block.end - 1, 0), block.end)
            builder.emit(ops.RETURN_TOP if answers else ops.END_SCRIPT)
        builder.finish()
        self.job.linker.finish(builder.function, self.scope)

    def inline(self, block, arguments, wanted):
        # type: (nodes.Block, list[int], bool) -> None
        builder = self.builder
        slots_in_use, names = builder.slots_in_use, builder.names
        builder.at_text(block.start, block.start + 1)
        self.storage.open_inlined(self.job.analysis.scopes[block], arguments)
        self._statements(block, wanted)
        builder.slots_in_use, builder.names = slots_in_use, names

    def _statements(self, block, wanted):
        # type: (nodes.Block, bool) -> None
        for statement in block.statements:
            self.expression(statement, wanted and statement is block.statements[-1])
        if wanted and len(block.statements) == 0:
            self.builder.push(NIL)

    def expression(self, node, wanted=True):
        # type: (nodes.Node, bool) -> None
        if isinstance(node, nodes.Chain):
            self._chain(node, wanted)
        elif isinstance(node, nodes.Cascade):
            self._cascade(node, wanted)
        elif isinstance(node, nodes.Sequence):
            for part in node.expressions:
                self.expression(part, wanted and part is node.expressions[-1])
        elif isinstance(node, nodes.Return):
            self.expression(node.value)
            self.builder.at_text(node.start, node.start + 1)
            self.builder.emit(ops.RETURN_TOP if self.scope.parent is None else ops.NON_LOCAL_RETURN_TOP)
            if wanted:
                self.builder.assume_a_value()
        else:
            self._value(node)
            if not wanted:
                self.builder.emit(ops.POP)

    def _value(self, node):
        # type: (nodes.Node) -> None
        builder = self.builder
        builder.at(node)
        if isinstance(node, nodes.Name):
            self._name(node)
        elif isinstance(node, nodes.IntegerLiteral):
            builder.push(Smi(node.value))
        elif isinstance(node, nodes.Assignment):
            self.expression(node.value)
            for index in range(len(node.targets) - 1, -1, -1):
                variable = self.job.analysis.variable(node.targets[index])
                assert variable is not None
                builder.at(node.targets[index])
                self.storage.store(variable)
        elif isinstance(node, nodes.Call):
            self._arguments(node.message)
            self._call(self.job.namespace.functions[node.message.selector], None, node.message)
        elif isinstance(node, nodes.Block):
            self._closure(node)
        elif isinstance(node, nodes.StringLiteral):
            builder.push(self.job.linker.string_for(node))
        else:
            assert isinstance(node, nodes.ArrayLiteral)
            self._array(node)

    def _name(self, node):
        # type: (nodes.Name) -> None
        variable = self.job.analysis.variable(node)
        if variable is not None:
            self.storage.push(variable)
        elif node.name == "thisContext":
            self.builder.emit(ops.PUSH_THIS_CONTEXT)
        else:
            self.builder.push(NAMED[node.name])

    def _closure(self, block):
        # type: (nodes.Block) -> None
        home = self.job.function
        function = Function("[] in " + home.name, len(block.parameters), home.is_built_in, home.counted)
        self.builder.function.blocks.append(function)
        generator = CodeGenerator(self.job, function, block, self.storage)
        generator.generate(False, True)
        function.captures = self.storage.captures_for(generator.scope)
        self.builder.emit(ops.CREATE_CLOSURE).literal = function

    def _array(self, node):
        # type: (nodes.ArrayLiteral) -> None
        builder, elements = self.builder, node.elements
        if len(elements) <= _MOST_ELEMENTS_PUSHED:
            for element in elements:
                self.expression(element)
            builder.at(node)
            builder.emit(ops.MAKE_ARRAY, len(elements))
            return
        builder.push(ARRAY)
        builder.push(Smi(len(elements)))
        self.primitive("new:")
        for index in range(len(elements)):
            builder.emit(ops.DUP)
            builder.push(Smi(index + 1))
            self.expression(elements[index])
            self.primitive("at:put:")
            builder.emit(ops.POP)

    def _chain(self, chain, wanted):
        # type: (nodes.Chain, bool) -> None
        test = inlined_receiver(chain)
        if test is None:
            self.expression(chain.receiver)
            self._sends(chain.receiver, chain.messages, wanted)
        else:
            control.while_loop(self, test, chain.messages[0], wanted or len(chain.messages) > 1)
            self._sends(None, chain.messages[1:], wanted)

    def _cascade(self, cascade, wanted):
        # type: (nodes.Cascade, bool) -> None
        self.expression(cascade.receiver)
        for index in range(len(cascade.parts) - 1):
            self.builder.emit(ops.DUP)
            self._sends(cascade.receiver, cascade.parts[index], False)
        self._sends(cascade.receiver, cascade.parts[-1], wanted)

    def _sends(self, receiver, messages, wanted):
        # type: (nodes.Node | None, list[nodes.Message], bool) -> None
        """The receiver is on the stack. Its node, if it is known, helps to decide on a copy of the callee."""
        for message in messages:
            kept = wanted or message is not messages[-1]
            if message.selector in CONTROL:
                control.send(self, message, kept)
            else:
                self._send(receiver, message)
                if not kept:
                    self.builder.emit(ops.POP)
            receiver = None

    def _send(self, receiver, message):
        # type: (nodes.Node | None, nodes.Message) -> None
        builder, selector = self.builder, message.selector
        self._arguments(message)
        definition = self.job.namespace.receiver_function(selector)
        if definition is not None:
            self._call(definition, receiver, message)
        elif selector in PRIMITIVES:
            self.primitive(selector)
        elif selector in ACTIVATIONS:
            builder.emit(ops.ACTIVATE_CLOSURE, ACTIVATIONS[selector])
        elif selector in STACK_PRIMITIVES:
            primitive = STACK_PRIMITIVES[selector]
            builder.emit(ops.STACK_PRIMITIVE, primitive.arity).literal = primitive
        else:
            builder.emit(INSTRUCTIONS[selector]).guarded = selector == "_guardedValue"

    def _arguments(self, message):
        # type: (nodes.Message) -> None
        for argument in message.arguments:
            self.expression(argument)
        self.builder.at(message)

    def primitive(self, selector):
        # type: (str) -> None
        primitive = PRIMITIVES[selector]
        self.builder.emit(ops.PRIMITIVE, primitive.arity).literal = primitive

    def _call(self, definition, receiver, message):
        # type: (nodes.Definition, nodes.Node | None, nodes.Message) -> None
        operands = [receiver] if definition.has_receiver else []  # type: list[nodes.Node | None]
        operands.extend(message.arguments)
        callee = self.job.linker.callee(self.job, definition, operands)
        self.builder.emit(ops.CALL, callee.arity).literal = callee
