"""The control selectors, which always compile to jumps.

A literal block is inlined. Any other operand is evaluated first, in its turn, into a slot that has no name, and is
activated where the literal's code would stand. So both give the same results, and the library needs no second version.
"""

from smilang.bytecode import opcodes as ops
from smilang.compiler.builder import Label
from smilang.compiler.scopes import is_inlined
from smilang.rlib import TYPE_CHECKING
from smilang.syntax import nodes
from smilang.syntax.words import CONDITIONALS, NIL_TESTS, WHILE_LOOPS
from smilang.values.simple import FALSE, NIL, TRUE, Smi

if TYPE_CHECKING:
    from smilang.compiler.generator import CodeGenerator


class _Arm(object):
    """A block that a control selector runs: a literal one, or else whatever is in `slot`."""

    def __init__(self, generator, message, literal, slot):
        # type: (CodeGenerator, nodes.Message, nodes.Block | None, int) -> None
        self.generator = generator
        self.message = message
        self.literal = literal
        self.slot = slot

    def run(self, arguments, wanted):
        # type: (list[int], bool) -> None
        builder = self.generator.builder
        if self.literal is not None:
            self.generator.inline(self.literal, arguments, wanted)
        else:
            for slot in [self.slot] + arguments:
                builder.emit(ops.PUSH_TEMP, slot)
            builder.emit(ops.ACTIVATE_CLOSURE, len(arguments))
            if not wanted:
                builder.emit(ops.POP)
        builder.at(self.message)

    def run_with_optional(self, argument, wanted):
        # type: (int, bool) -> None
        """Run it with an argument that it is free not to take."""
        if self.literal is not None:
            self.run([argument], wanted)
            return
        builder, takes_it, end = self.generator.builder, Label(), Label()
        builder.emit(ops.PUSH_TEMP, self.slot)
        self.generator.primitive("_takesNoArgument")
        builder.jump(ops.JUMP_IF_FALSE, takes_it)
        self.run([], wanted)
        builder.jump(ops.JUMP, end)
        builder.bind(takes_it)
        self.run([argument], wanted)
        builder.bind(end)


def _arm_on_the_stack(generator, message):
    # type: (CodeGenerator, nodes.Message) -> _Arm
    slot = generator.builder.new_slot()
    generator.builder.at(message)
    generator.builder.pop_into(slot)
    return _Arm(generator, message, None, slot)


def _arm(generator, message, index):
    # type: (CodeGenerator, nodes.Message, int) -> _Arm
    node = message.arguments[index]
    if isinstance(node, nodes.Block) and is_inlined(message, index):
        return _Arm(generator, message, node, -1)
    generator.expression(node)
    return _arm_on_the_stack(generator, message)


def _arms(generator, message):
    # type: (CodeGenerator, nodes.Message) -> list[_Arm]
    arms = [_arm(generator, message, index) for index in range(len(message.arguments))]
    generator.builder.at(message)
    return arms


def send(generator, message, wanted):
    # type: (CodeGenerator, nodes.Message, bool) -> None
    """Emit a conditional or a loop for a control selector, whose receiver is already on the stack."""
    slots_in_use = generator.builder.slots_in_use
    if message.selector in CONDITIONALS:
        _conditional(generator, message, wanted)
    elif message.selector in NIL_TESTS:
        _nil_test(generator, message, wanted)
    elif message.selector in WHILE_LOOPS:
        while_loop(generator, None, message, wanted)
    else:
        _counting_loop(generator, message, wanted)
    generator.builder.slots_in_use = slots_in_use


def _conditional(generator, message, wanted):
    # type: (CodeGenerator, nodes.Message, bool) -> None
    builder, selector = generator.builder, message.selector
    arms, otherwise, end = _arms(generator, message), Label(), Label()
    first_if_true = selector.startswith("ifTrue:") or selector == "and:"
    builder.jump(ops.JUMP_IF_FALSE if first_if_true else ops.JUMP_IF_TRUE, otherwise)
    arms[0].run([], wanted)
    if len(arms) == 2 or wanted:
        builder.jump(ops.JUMP, end)
    builder.bind(otherwise)
    if len(arms) == 2:
        arms[1].run([], wanted)
    elif wanted:
        builder.push(FALSE if selector == "and:" else TRUE if selector == "or:" else NIL)
    builder.bind(end)


def _nil_test(generator, message, wanted):
    # type: (CodeGenerator, nodes.Message, bool) -> None
    builder = generator.builder
    arms, otherwise, end = _arms(generator, message), Label(), Label()
    first_if_nil = message.selector.startswith("ifNil:")
    receiver = builder.new_slot()
    builder.emit(ops.STORE_TEMP, receiver)
    generator.primitive("isNil")
    builder.jump(ops.JUMP_IF_FALSE if first_if_nil else ops.JUMP_IF_TRUE, otherwise)
    for index in range(2):
        if index == len(arms):
            if wanted:
                builder.emit(ops.PUSH_TEMP, receiver)
        elif first_if_nil == (index == 0):
            arms[index].run([], wanted)
        else:
            arms[index].run_with_optional(receiver, wanted)
        if index == 0:
            builder.jump(ops.JUMP, end)
            builder.bind(otherwise)
    builder.bind(end)


def while_loop(generator, literal_test, message, wanted):
    # type: (CodeGenerator, nodes.Block | None, nodes.Message, bool) -> None
    """Without a literal test, the receiver is on the stack."""
    builder, top, end = generator.builder, Label(), Label()
    slots_in_use = builder.slots_in_use
    test = _arm_on_the_stack(generator, message) if literal_test is None else _Arm(generator, message, literal_test, -1)
    bodies = _arms(generator, message)
    if literal_test is None:
        builder.emit(ops.PUSH_TEMP, test.slot)
        generator.primitive("_mustBeBlock")
        builder.emit(ops.POP)
    builder.bind(top)
    test.run([], message.selector != "repeat")
    if message.selector != "repeat":
        builder.jump(ops.JUMP_IF_FALSE if message.selector.startswith("whileTrue") else ops.JUMP_IF_TRUE, end)
    for body in bodies:
        body.run([], False)
    builder.jump(ops.JUMP_BACK, top)
    builder.bind(end)
    if wanted:
        builder.push(NIL)
    builder.slots_in_use = slots_in_use


def _counting_loop(generator, message, wanted):
    # type: (CodeGenerator, nodes.Message, bool) -> None
    """The receiver is the loop's answer, so it stays on the stack if that is wanted."""
    builder, arguments, top, end = generator.builder, message.arguments, Label(), Label()
    counts_times = message.selector == "timesRepeat:"
    counter, limit = builder.new_slot(), builder.new_slot()
    step = _literal_step(message)
    step_slot = builder.new_slot() if step == 0 else -1
    builder.at(message)
    builder.emit(ops.STORE_TEMP, limit if counts_times else counter)
    if not wanted:
        builder.emit(ops.POP)
    if counts_times:
        builder.push(Smi(1))
        builder.pop_into(counter)
    else:
        generator.expression(arguments[0])
        builder.pop_into(limit)
    if step == 0:
        generator.expression(arguments[1])
        builder.pop_into(step_slot)
    body = _arm(generator, message, len(arguments) - 1)
    builder.at(message)
    builder.jump(ops.START_COUNT, end, counter, step)
    builder.bind(top)
    body.run([] if counts_times else [counter], False)
    builder.jump(ops.NEXT_COUNT, top, counter, step)
    builder.bind(end)


def _literal_step(message):
    # type: (nodes.Message) -> int
    """0 if the step is not known until the loop runs."""
    if message.selector != "to:by:do:":
        return 1
    step = message.arguments[1]
    return step.value if isinstance(step, nodes.IntegerLiteral) else 0
