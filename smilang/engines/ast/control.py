"""The control selectors, as the host's own conditionals and loops. Their operands have all been evaluated."""

from smilang.activations.closures import BlockValue
from smilang.library.primitives.numbers import integer
from smilang.library.primitives.objects import must_be_block, truth
from smilang.rlib import TYPE_CHECKING
from smilang.rlib.arithmetic import ovfcheck
from smilang.values.errors import zero_step
from smilang.values.simple import NIL, Smi
from smilang.values.value import Value

if TYPE_CHECKING:
    from smilang.engines.ast.interpreter import Interpreter


def conditional(interpreter, selector, operands):
    # type: (Interpreter, str, list[Value]) -> Value
    if truth(operands[0]) == (selector.startswith("ifTrue:") or selector == "and:"):
        return interpreter.run_block(operands[1], [])
    if len(operands) == 3:
        return interpreter.run_block(operands[2], [])
    return operands[0] if selector == "and:" or selector == "or:" else NIL


def nil_test(interpreter, selector, operands):
    # type: (Interpreter, str, list[Value]) -> Value
    receiver = operands[0]
    chosen = 1 if (receiver is NIL) == selector.startswith("ifNil:") else 2
    if chosen == len(operands):
        return receiver
    arm = operands[chosen]
    takes_it = receiver is not NIL and not (isinstance(arm, BlockValue) and arm.arity() == 0)
    return interpreter.run_block(arm, [receiver] if takes_it else [])


def while_loop(interpreter, selector, operands):
    # type: (Interpreter, str, list[Value]) -> Value
    must_be_block(operands[0])
    while True:
        answer = interpreter.run_block(operands[0], [])
        if selector != "repeat" and truth(answer) != selector.startswith("whileTrue"):
            return NIL
        if len(operands) == 2:
            interpreter.run_block(operands[1], [])


def counting_loop(interpreter, selector, operands):
    # type: (Interpreter, str, list[Value]) -> Value
    counts_times = selector == "timesRepeat:"
    counter = 1 if counts_times else integer(operands[0])
    limit = integer(operands[0 if counts_times else 1])
    step = integer(operands[2]) if selector == "to:by:do:" else 1
    if step == 0:
        raise zero_step()
    while counter <= limit if step > 0 else counter >= limit:
        interpreter.run_block(operands[-1], [] if counts_times else [Smi(counter)])
        try:
            counter = ovfcheck(counter + step)
        except OverflowError:
            break
    return operands[0]
