"""From the tree of one function or block to its instructions."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function
from smilang.compiler import control, foreign, templates
from smilang.compiler.builder import Builder
from smilang.compiler.linking import Job
from smilang.compiler.namespace import ACTIVATIONS, INSTRUCTIONS
from smilang.compiler.scopes import inlined_receiver, is_control
from smilang.compiler.storage import Storage
from smilang.library.primitives import PRIMITIVES, STACK_PRIMITIVES
from smilang.library.primitives.table import WORLD_PRIMITIVES, WorldPrimitive
from smilang.syntax import nodes
from smilang.values.cells import Cell
from smilang.values.simple import NIL, Smi
from smilang.values.strings import Symbol, symbol
from smilang.values.tuples import ArrayMaker
from smilang.values.value import Class


class CodeGenerator(object):
    """A method that takes `wanted` leaves a value on the stack if that is true, and nothing otherwise."""

    def __init__(self, job, function, block, outer):
        # type: (Job, Function, nodes.Block, Storage | None) -> None
        self.job = job
        self.block = block
        self.scope = job.analysis.scopes[block]
        self.builder = Builder(function, job.definition)
        self.storage = Storage(self.builder, self.scope, outer)

    def generate(self, in_workspace, answers):
        # type: (bool, bool) -> None
        """`answers` is false for a script that ends without a value."""
        builder, block = self.builder, self.block
        builder.at_text(block.start, block.start + 1)
        self.storage.open_activation(in_workspace)
        if isinstance(block, foreign.NamedBlock):
            builder.function.closure_slot = self.storage.slots[self.scope.temporaries[0]]
        self._set_nil_temporaries(block)
        if self.job.owner is not None:
            builder.function.receiver = builder.names.find("self")
        answers_self = self.job.owner is not None and self.scope.parent is None and not in_workspace
        self._statements(block, answers and not answers_self)
        if len(block.statements) == 0 or not isinstance(block.statements[-1], nodes.Return):
            builder.at_text(max(block.end - 1, 0), block.end)
            if answers_self:
                self.storage.push(self.scope.parameters[0])
            builder.emit(ops.RETURN_TOP if answers else ops.END_SCRIPT)
        builder.finish()
        self.job.linker.finish(builder.function, self.scope)

    def inline(self, block, arguments, wanted):
        # type: (nodes.Block, list[int], bool) -> None
        builder = self.builder
        slots_in_use, names = builder.slots_in_use, builder.names
        builder.at_text(block.start, block.start + 1)
        self.storage.open_inlined(self.job.analysis.scopes[block], arguments)
        self._set_nil_temporaries(block)
        self._statements(block, wanted)
        builder.slots_in_use, builder.names = slots_in_use, names

    def _set_nil_temporaries(self, block):
        # type: (nodes.Block) -> None
        for name in self.job.linker.nil_temporaries(self.job.definition, block):
            self.builder.push(NIL)
            self.storage.store(self.job.analysis.declared_by(name))
            self.builder.emit(ops.POP)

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
            is_local = self.scope.parent is None or isinstance(node, foreign.LocalReturn)
            self.builder.emit(ops.RETURN_TOP if is_local else ops.NON_LOCAL_RETURN_TOP)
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
        elif isinstance(node, nodes.Assignment):
            self.expression(node.value)
            for index in range(len(node.targets) - 1, -1, -1):
                builder.at(node.targets[index])
                self._store(node.targets[index])
        elif isinstance(node, nodes.Call):
            self._arguments(node.message)
            self._call(self.job.namespace.functions[node.message.selector], None, node.message)
        elif isinstance(node, nodes.Block):
            self._closure(node)
        elif isinstance(node, nodes.ArrayLiteral):
            self._array(node)
        else:
            builder.push(self.job.linker.value_of(node))

    def _name(self, node):
        # type: (nodes.Name) -> None
        variable, value = self.job.analysis.variable(node), self.job.analysis.bindings.values.get(node, None)
        if variable is not None:
            self.storage.push(variable)
            if value is not None:
                self.builder.emit(ops.PUSH_INST_VAR).literal = value
        elif value is None:
            self.builder.emit(ops.PUSH_THIS_CONTEXT)
        elif isinstance(value, Cell):
            self.builder.emit(ops.PUSH_GLOBAL).literal = value
        else:
            self.builder.push(value)
            if isinstance(value, Symbol):
                self.primitive("_missingGlobal")

    def _store(self, node):
        # type: (nodes.Name) -> None
        variable, value = self.job.analysis.variable(node), self.job.analysis.bindings.values.get(node, None)
        if variable is not None and value is None:
            self.storage.store(variable)
        elif variable is not None and value is not None:
            self.storage.push(variable)
            self.builder.emit(ops.STORE_INST_VAR).literal = value
        elif isinstance(value, Cell):
            self.builder.emit(ops.STORE_GLOBAL).literal = value
        else:
            self._name(node)  # A .som file's unknown global fails alike, whether it is read or assigned.
            self.builder.emit(ops.POP)

    def _closure(self, block):
        # type: (nodes.Block) -> None
        home = self.job.function
        name, arity = "[] in " + home.name, len(block.parameters)
        function = Function(name, arity, home.is_built_in, home.counted, home.initial_value, home.linkage)
        function.made_for = home.made_for
        self.builder.function.blocks.append(function)
        generator = CodeGenerator(self.job, function, block, self.storage)
        generator.generate(False, True)
        function.captures = self.storage.captures_for(generator.scope)
        self.builder.emit(ops.CREATE_CLOSURE).literal = function

    def _array(self, node):
        # type: (nodes.ArrayLiteral) -> None
        builder, elements = self.builder, node.elements
        if not templates.is_long(node):
            for element in elements:
                self.expression(element)
            builder.at(node)
            builder.emit(ops.MAKE_ARRAY, len(elements)).literal = ArrayMaker(len(elements))
            return
        template, gaps = templates.template_for(node, self.job)
        builder.push(template)
        self.primitive("_copyOfTemplate")
        for index in gaps:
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
        """The receiver is on the stack. Its node is given if the first message goes straight to it."""
        for message in messages:
            kept = wanted or message is not messages[-1]
            if is_control(message):
                control.send(self, message, kept)
            else:
                self._send(receiver, message)
                if not kept:
                    self.builder.emit(ops.POP)
            receiver = None

    def _send(self, receiver, message):
        # type: (nodes.Node | None, nodes.Message) -> None
        """What can be bound now is a call or a primitive. The rest is a send, whose method is looked up as it runs."""
        builder, selector, job = self.builder, message.selector, self.job
        self._arguments(message)
        function, primitive = job.namespace.receiver_functions.get(selector, None), job.primitive_for(message)
        if job.owner is not None and isinstance(receiver, nodes.Name) and receiver.name == "super":
            self._emit_send(receiver, message, job.owner)
        elif isinstance(message, foreign.Send):
            self._foreign_send(receiver, message)
        elif function is not None and selector not in job.namespace.definers:
            self._call(function, receiver, message)
        elif primitive is not None:
            builder.emit(ops.PRIMITIVE, primitive.arity).literal = primitive
        elif selector in ACTIVATIONS:
            builder.emit(ops.ACTIVATE_CLOSURE, ACTIVATIONS[selector])
        elif not job.namespace.is_library or not self._own_instruction(selector):
            self._emit_send(receiver, message, None)

    def _foreign_send(self, receiver, message):
        # type: (nodes.Node | None, foreign.Send) -> None
        count, primitive = len(message.arguments), message.primitive
        if primitive is not None:
            op = ops.WORLD_PRIMITIVE if isinstance(primitive, WorldPrimitive) else ops.PRIMITIVE
            self.builder.emit(op, count + 1).literal = primitive
        elif message.activates:
            self.builder.emit(ops.ACTIVATE_CLOSURE, count).literal = symbol(message.selector)
        else:
            self._emit_send(receiver, message, None)

    def _own_instruction(self, selector):
        # type: (str) -> bool
        """Answers whether the library's selector is an instruction, which has then been emitted."""
        builder = self.builder
        if selector in STACK_PRIMITIVES:
            builder.emit(ops.STACK_PRIMITIVE, STACK_PRIMITIVES[selector].arity).literal = STACK_PRIMITIVES[selector]
        elif selector in WORLD_PRIMITIVES:
            builder.emit(ops.WORLD_PRIMITIVE, WORLD_PRIMITIVES[selector].arity).literal = WORLD_PRIMITIVES[selector]
        elif selector in INSTRUCTIONS:
            builder.emit(INSTRUCTIONS[selector]).guarded = selector == "_guardedValue"
        else:
            return False
        return True

    def _emit_send(self, receiver, message, above):
        # type: (nodes.Node | None, nodes.Message, Class | None) -> None
        send = self.builder.emit(ops.SEND, len(message.arguments))
        send.literal = self.job.linker.send_site(self.job, send.place, above, receiver, message)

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
        callee = self.job.linker.callee(self.job, self.builder.current_place(), definition, operands)
        self.builder.emit(ops.CALL, callee.arity).literal = callee
