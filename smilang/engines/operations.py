"""The instructions that take more than a line: primitives, arrays, calls, counting loops and closures.

`unroll_safe` lets the JIT trace into a loop whose length is fixed by the instruction. Without it, the function would be
a call in the compiled code, and the activation would have to exist in memory.
"""

from smilang.activations.closures import Closure, new_closure, wrong_argument_count
from smilang.activations.contexts import Context
from smilang.activations.host import Host
from smilang.activations.world import world_of
from smilang.bytecode.code import Function, Instruction
from smilang.engines import failures
from smilang.engines.frames import Frames
from smilang.library.primitives.collections import as_array
from smilang.library.primitives.numbers import integer, is_number
from smilang.library.primitives.table import StackPrimitive, WorldPrimitive, primitive_of
from smilang.rlib import jit
from smilang.rlib.arithmetic import ovfcheck
from smilang.rlib.objectmodel import specialize
from smilang.values.classes import ERROR
from smilang.values.errors import SmiError, not_a_block, zero_step
from smilang.values.simple import NIL, Smi
from smilang.values.strings import String
from smilang.values.tuples import ArrayMaker
from smilang.values.value import Value
from smilang.values.vectors import TempVector, new_vector


@specialize.argtype(0)
def apply_primitive(frames, at):
    # type: (Frames, Instruction) -> Value | None
    """The operands stay on the stack unless it answers."""
    if at.operand == 2:
        answer = primitive_of(at).apply(frames.peek(1), frames.peek(0))
    elif at.operand == 1:
        answer = primitive_of(at).apply(frames.peek(0))
    else:
        answer = primitive_of(at).apply(frames.peek(2), frames.peek(1), frames.peek(0))
    if answer is not None:
        frames.pop()
        if at.operand > 1:
            frames.pop()
        if at.operand > 2:
            frames.pop()
    return answer


@specialize.argtype(0)
def apply_world_primitive(frames, at):
    # type: (Frames, Instruction) -> None
    primitive = at.literal
    assert isinstance(primitive, WorldPrimitive)
    second = frames.pop() if at.operand > 1 else NIL
    frames.push(primitive.apply(world_of(at.function.linkage), frames.stack.host, frames.pop(), second))


@specialize.argtype(0)
def apply_stack_primitive(frames, at):
    # type: (Frames, Instruction) -> Instruction
    """Answers the site of the activation that got its answer."""
    primitive = at.literal
    assert isinstance(primitive, StackPrimitive)
    third = frames.pop() if at.operand > 2 else NIL
    second = frames.pop() if at.operand > 1 else NIL
    first = frames.pop()
    frames.park(at)
    try:
        answer = primitive.apply(frames.stack, first, second, third)
    except (SmiError, MemoryError):
        frames.unpark()
        raise
    site = frames.unpark()
    frames.push(answer)
    return site


@jit.unroll_safe
@specialize.argtype(0)
def make_array(frames, at):
    # type: (Frames, Instruction) -> None
    maker = at.literal
    assert isinstance(maker, ArrayMaker)
    if maker.needs_element_counts():
        smis = numbers = 0
        for index in range(at.operand):
            smis += int(isinstance(frames.peek(index), Smi))
            numbers += int(is_number(frames.peek(index)))
        maker.choose_form(smis, numbers)
    array = maker.new_array()
    for index in range(at.operand - 1, -1, -1):
        array.at_put(index, frames.pop())
    frames.push(array)


@specialize.argtype(0)
def call(frames, site, function, closure):
    # type: (Frames, Instruction, Function, Closure | None) -> Instruction
    if not jit.we_are_jitted():  # Compiled code looks for Ctrl-C only where its traces join.
        failures.poll(frames, site)
    frames.call(site, function, closure)
    if site.function.counted:
        frames.stack.counters.calls += 1
    return function.entry


@specialize.argtype(0)
def activate_closure(frames, at):
    # type: (Frames, Instruction) -> Instruction
    closure = frames.peek(at.operand)
    if not isinstance(closure, Closure):
        return at.as_send()
    function = jit.promote(closure.function)  # A trace is for one block, whose code it can then read.
    if function.arity != at.operand:
        if at.literal is not NIL:  # It names another language's selector, which may have a method for this block.
            return at.as_send()
        raise wrong_argument_count(function.arity, at.operand)
    entry = call(frames, at, function, closure)
    if function.closure_slot >= 0:
        frames.set_temp(function.closure_slot, closure)
    return entry


@jit.unroll_safe
@specialize.argtype(0)
def spread(frames, at):
    # type: (Frames, Instruction) -> Instruction
    array, closure = as_array(frames.pop()), frames.peek(0)
    if not isinstance(closure, Closure):
        raise not_a_block(closure)
    count = jit.promote(closure.function).arity  # The loop below needs a fixed length in a trace.
    if array.count() != count:
        raise wrong_argument_count(count, array.count())
    for index in range(count):
        frames.push(array.at(index))
    return at.as_spread(count)


@jit.unroll_safe
@specialize.argtype(0)
def create_closure(frames, at):
    # type: (Frames, Instruction) -> Closure
    closure = new_closure(at.callee(), frames.outer_for(at, at.callee()))
    for index in range(len(at.callee().captures)):
        closure.put(index, frames.temp(at.callee().captures[index]))
    if at.function.counted:
        frames.stack.counters.closures += 1
    return closure


@specialize.argtype(0)
def create_vector(frames, at):
    # type: (Frames, Instruction) -> TempVector
    if at.function.counted:
        frames.stack.counters.temp_vectors += 1
    return new_vector(at.operand, at.function.initial_value)


@specialize.argtype(0)
def vector_of(frames, at):
    # type: (Frames, Instruction) -> TempVector
    vector = frames.temp(at.operand)
    if not isinstance(vector, TempVector) or at.second >= vector.count():
        raise SmiError(ERROR, "a write to this context left $1 where a temp vector should be", vector)
    return vector


@specialize.argtype(0)
def this_context(frames, at):
    # type: (Frames, Instruction) -> Context
    context = frames.context(at)
    if at.function.counted:
        context.count_as_seen(frames.stack.counters)
    return context


@specialize.argtype(0)
def _step_of(frames, at):
    # type: (Frames, Instruction) -> int
    return at.second if at.second != 0 else integer(frames.temp(at.operand + 2))


@specialize.argtype(0)
def start_count(frames, at):
    # type: (Frames, Instruction) -> bool
    counter, limit, step = integer(frames.temp(at.operand)), integer(frames.temp(at.operand + 1)), _step_of(frames, at)
    if step == 0:
        raise zero_step()
    return counter <= limit if step > 0 else counter >= limit


@specialize.argtype(0)
def next_count(frames, at):
    # type: (Frames, Instruction) -> bool
    counter, limit, step = integer(frames.temp(at.operand)), integer(frames.temp(at.operand + 1)), _step_of(frames, at)
    if at.second == 1:
        if counter >= limit:
            return False
        counter += 1
    else:
        try:
            counter = ovfcheck(counter + step)
        except OverflowError:
            return False
        if counter > limit if step > 0 else counter < limit:
            return False
    frames.set_temp(at.operand, Smi(counter))
    return True


@jit.dont_look_inside  # A trace would gain nothing from the details.
def write(host, value, ends_line):
    # type: (Host, Value, bool) -> None
    assert isinstance(value, String)
    host.write(value.text() + "\n" if ends_line else value.text())
