"""The instructions on objects: sends, and instance variables.

`unroll_safe` lets the JIT trace into a loop whose length is fixed by the instruction.
"""

from smilang.activations.world import world_of
from smilang.bytecode.code import Function, Instruction
from smilang.engines import lookup, operations
from smilang.engines.frames import Frames
from smilang.library.primitives.collections import as_array
from smilang.rlib import jit
from smilang.rlib.objectmodel import always_inline, specialize
from smilang.values.arrays import Array, new_array
from smilang.values.cells import Cell
from smilang.values.classes import ERROR, MESSAGE, TYPE_ERROR, WRONG_ARGUMENT_COUNT
from smilang.values.errors import SmiError
from smilang.values.instances import new_instance, read_field, write_field
from smilang.values.layouts import Instance
from smilang.values.simple import Smi
from smilang.values.strings import Symbol
from smilang.values.value import Field, Value

_SELECTOR, _ARGUMENTS = MESSAGE.fields
_MOST_ARGUMENTS = 31


@specialize.argtype(0)
def send(frames, at):
    # type: (Frames, Instruction) -> Instruction
    """The receiver lies below the arguments, and becomes the method's first."""
    if at.function.counted:
        frames.stack.counters.sends += 1
    function = look_up(frames, at)
    if function is None:
        function = _in_the_worlds_class(at, frames.peek(at.operand)) or _not_understood(frames, at)
    return operations.call(frames, at, function, None)


@always_inline
@specialize.argtype(0)
def look_up(frames, at):
    # type: (Frames, Instruction) -> Function | None
    site, klass = lookup.send_site_of(at), frames.peek(at.operand).class_of()
    if jit.we_are_jitted():  # A trace is for one class, and needs no cache.
        return lookup.known_target(site, klass)
    return lookup.target_of(site, klass, frames.stack.counters)


def _in_the_worlds_class(at, receiver):
    # type: (Instruction, Value) -> Function | None
    site = lookup.send_site_of(at)
    return lookup.known_target(site, world_of(site.world).class_of(receiver))


@jit.unroll_safe
@specialize.argtype(0)
def _not_understood(frames, at):
    # type: (Frames, Instruction) -> Function
    """Replace the arguments with a Message, and answer the receiver's `doesNotUnderstand:`."""
    site, receiver = lookup.send_site_of(at), frames.peek(at.operand)
    world = world_of(site.world)
    misses = world.library_misses if site.is_built_in else world.program_misses
    function = lookup.known_target(misses, receiver.class_of())
    assert function is not None
    if site.is_built_in:
        refuse_if_private(site.selector.name, receiver)
    arguments = new_array(at.operand)
    for index in range(at.operand - 1, -1, -1):
        arguments.at_put(index, frames.pop())
    frames.push(new_message(site.selector, arguments))
    return function


def refuse_if_private(selector, receiver):
    # type: (str, Value) -> None
    """If a value lacks one of the library's own selectors, then a built-in was given a wrong argument."""
    if selector[0] == "_":
        raise SmiError(TYPE_ERROR, "$0 cannot take $1", receiver)


def new_message(selector, arguments):
    # type: (Symbol, Array) -> Instance
    message = new_instance(MESSAGE)
    message.put(_SELECTOR, selector)
    message.put(_ARGUMENTS, arguments)
    return message


def checked_selector(selector, arguments):
    # type: (Value, Value) -> Symbol
    """Check the operands of `perform:`."""
    if not isinstance(selector, Symbol):
        raise SmiError(TYPE_ERROR, "$0 expects a symbol, such as #size, not $1", selector)
    count = as_array(arguments).count()
    if count != selector.arity or count > _MOST_ARGUMENTS:
        raise SmiError(WRONG_ARGUMENT_COUNT, "$1 cannot be sent with $2 arguments", selector, Smi(count))
    return selector


@jit.unroll_safe
@specialize.argtype(0)
def perform(frames, at):
    # type: (Frames, Instruction) -> Instruction
    arguments = frames.pop()
    selector = jit.promote(checked_selector(frames.pop(), arguments))  # A trace is for one selector, as at any send.
    for index in range(selector.arity):
        frames.push(as_array(arguments).at(index))
    return _send_for(at, selector)


@jit.elidable  # A trace has to know each of its instructions as a constant.
def _send_for(at, selector):
    # type: (Instruction, Symbol) -> Instruction
    """Answers the send that `perform:` runs for a selector. It finds methods as a send in the program would."""
    world = world_of(at.function.linkage)
    if (at, selector) not in world.performs:
        world.performs[at, selector] = at.as_perform(world.send_site(selector.name, False), selector.arity)
    return world.performs[at, selector]


def field_of(at, receiver):
    # type: (Instruction, Value) -> Field
    field = at.literal
    assert isinstance(field, Field)
    if at.function.keeps_slots:
        _check_receiver(receiver, field)
    return field


def _check_receiver(receiver, field):
    # type: (Value, Field) -> None
    """A program that can write to its contexts may have put something else where `self` was."""
    if not jit.promote(receiver.class_of()).inherits_from(field.owner):  # A trace knows the answer for one class.
        raise SmiError(ERROR, "a write to this context left $1 where the receiver should be", receiver)


@specialize.argtype(0)
def push_instance_variable(frames, at):
    # type: (Frames, Instruction) -> None
    receiver = frames.pop()
    frames.push(read_field(receiver, field_of(at, receiver)))


@specialize.argtype(0)
def store_instance_variable(frames, at):
    # type: (Frames, Instruction) -> None
    receiver = frames.pop()
    write_field(receiver, field_of(at, receiver), frames.peek(0))


def global_of(at):
    # type: (Instruction) -> Cell
    cell = at.literal
    assert isinstance(cell, Cell)
    return cell
