"""A send in the tree walker. It has no cache, and binds nothing in advance: every send walks the superclasses."""

from smilang.activations.host import Finished
from smilang.compiler.namespace import ACTIVATIONS
from smilang.compiler.program import Compiler
from smilang.engines.ast.environments import Activation, TreeBlock
from smilang.engines.operations import write
from smilang.engines.sending import checked_selector, new_message, refuse_if_private
from smilang.library.loader import ONE_LINERS, is_built_in
from smilang.library.primitives import PRIMITIVES, WORLD_PRIMITIVES
from smilang.library.primitives.collections import NEW_IN_A_METHOD, as_array
from smilang.library.primitives.control import failure_for
from smilang.library.primitives.table import InItsMethod
from smilang.rlib import TYPE_CHECKING
from smilang.syntax.nodes import Message
from smilang.values.arrays import array_of
from smilang.values.instances import may_have_own_methods
from smilang.values.simple import NIL
from smilang.values.strings import symbol
from smilang.values.value import Class, Value

if TYPE_CHECKING:
    from smilang.engines.ast.interpreter import Interpreter


def send(interpreter, sender, selector, operands, above, in_library):
    # type: (Interpreter, Activation, str, list[Value], Class | None, bool) -> Value
    """`above` is the class of the sender's method, if this is a send to `super`."""
    world, receiver = sender.compiler.world, operands[0]
    if in_library and selector.startswith("_"):
        answer = _own_instruction(interpreter, sender, selector, operands)
        if answer is not None:
            return answer
    klass = receiver.class_of() if in_library else world.class_of(receiver)
    method = world.find_method(klass if above is None else above.superclass, selector, in_library)
    if method is not None and method.maker is None and is_built_in(method.definition()):
        if method.source is ONE_LINERS or not may_have_own_methods(receiver):
            answer = _without_a_method(interpreter, selector, operands, method.source is ONE_LINERS)
            if answer is not None:
                return answer
    interpreter.counters.sends += 1
    interpreter.counters.lookups += 1
    if method is None:
        method = world.find_method(klass, "doesNotUnderstand:", in_library)
        assert method is not None
        if in_library:
            refuse_if_private(selector, receiver)
        operands = [receiver, new_message(symbol(selector), array_of(operands[1:]))]
    compiler = world.maker if method.maker is None else method.maker
    assert isinstance(compiler, Compiler)
    return interpreter.call(compiler, method.definition(), operands)


def _without_a_method(interpreter, selector, operands, must_serve):
    # type: (Interpreter, str, list[Value], bool) -> Value | None
    """What a primitive or a block answers, if there is one that serves this receiver."""
    if selector in ACTIVATIONS and isinstance(operands[0], TreeBlock):
        return interpreter.run_block(operands[0], operands[1:])
    primitive = PRIMITIVES.get(selector, None)
    active = interpreter.stack[-1]
    at = active.at
    if selector == "new:" and isinstance(at, Message) and active.compiler.linker.makes_nils(active.definition, at):
        primitive = NEW_IN_A_METHOD
    if primitive is None:
        return None
    if must_serve:
        primitive = InItsMethod(primitive)
    return primitive.apply(operands[0], operands[1] if len(operands) > 1 else NIL, operands[-1])


def _own_instruction(interpreter, sender, selector, operands):
    # type: (Interpreter, Activation, str, list[Value]) -> Value | None
    """The library's private selectors. Those on contexts can't be reached here, and no exception has a handler."""
    receiver, host = operands[0], interpreter.host
    if selector in WORLD_PRIMITIVES:
        return WORLD_PRIMITIVES[selector].apply(sender.compiler.world, host, receiver, operands[-1])
    if selector == "_write" or selector == "_writeLine":
        write(host, receiver, selector == "_writeLine")
        return receiver
    if selector == "_spread:":
        return interpreter.run_block(receiver, _elements(operands[1]))
    if selector == "_perform:with:":
        name = checked_selector(operands[1], operands[2]).name
        return send(interpreter, sender, name, [receiver] + _elements(operands[2]), None, False)
    if selector == "_raiseBelow:":
        return send(interpreter, sender, "_unhandled", [receiver], None, True)
    if selector == "_report:":
        host.report(failure_for(receiver, operands[1], interpreter.traceback()))
        return receiver
    if selector == "_return:":
        raise Finished(None)
    return _without_a_method(interpreter, selector, operands, False)


def _elements(value):
    # type: (Value) -> list[Value]
    array = as_array(value)
    return [array.at(index) for index in range(array.count())]
