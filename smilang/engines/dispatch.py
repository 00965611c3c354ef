"""The dispatch loop, written once for every way of keeping activations.

`run` repeats `step` until the last return raises `Finished`. Tuning adds opcodes, and passes in the arms for them. It
replaces none of those here, and with `--plain` it has nothing to run.

Each engine passes its own class of `frames`. Thanks to `specialize.argtype`, the binary has a separate loop for each
class, in which those methods are direct calls or inlined.

An arm fails by raising SmiError, which `failures.signal` turns into an exception in the program. By then the arm must
have changed nothing, save perhaps to pop its operands. `failures.poll` looks for Ctrl-C and for a shortage of memory,
so every arm that can close a loop calls it.
"""

from smilang.activations.limit import StackExhausted
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.engines import failures, operations, sending, unwinding
from smilang.engines.frames import Frames
from smilang.library.primitives.objects import truth
from smilang.rlib import TYPE_CHECKING
from smilang.rlib.objectmodel import always_inline, specialize
from smilang.values.classes import ILLEGAL_RESUME
from smilang.values.errors import SmiError

if TYPE_CHECKING:
    from typing import Callable

    Arms = Callable[[Frames, Instruction], Instruction]


@specialize.argtype(0)
def run(frames, at, tuned_arms):
    # type: (Frames, Instruction, Arms) -> None
    while True:
        at = step(frames, at, tuned_arms)


@always_inline
@specialize.argtype(0)
def step(frames, at, tuned_arms):
    # type: (Frames, Instruction, Arms) -> Instruction
    """Run the instruction `at`, and answer the next."""
    op = at.op
    if op >= ops.FIRST_TUNED:
        return tuned_arms(frames, at)
    try:
        if op == ops.PUSH_TEMP:
            frames.push(frames.temp(at.operand))
        elif op == ops.PUSH:
            frames.push(at.literal)
        elif op == ops.STORE_TEMP:
            frames.set_temp(at.operand, frames.peek(0))
        elif op == ops.POP:
            frames.pop()
        elif op == ops.DUP:
            frames.push(frames.peek(0))
        elif op == ops.PRIMITIVE:
            answer = operations.apply_primitive(frames, at)
            if answer is None:  # It has declined this receiver, which may still have a method.
                return at.as_send()
            frames.push(answer)
        elif op == ops.MAKE_ARRAY:
            operations.make_array(frames, at)

        # Calls and jumps
        elif op == ops.CALL:
            return operations.call(frames, at, at.callee(), None)
        elif op == ops.RETURN_TOP:
            return frames.leave(frames.peek(0)).next
        elif op == ops.JUMP_IF_FALSE:
            return at.next if truth(frames.pop()) else at.target
        elif op == ops.JUMP_IF_TRUE:
            return at.target if truth(frames.pop()) else at.next
        elif op == ops.JUMP:
            return at.target
        elif op == ops.JUMP_BACK:
            failures.poll(frames, at)
            return at.target
        elif op == ops.START_COUNT:
            return at.next if operations.start_count(frames, at) else at.target
        elif op == ops.NEXT_COUNT:
            failures.poll(frames, at)
            return at.target if operations.next_count(frames, at) else at.next

        # Objects
        elif op == ops.SEND:
            return sending.send(frames, at)
        elif op == ops.PUSH_INST_VAR:
            sending.push_instance_variable(frames, at)
        elif op == ops.STORE_INST_VAR:
            sending.store_instance_variable(frames, at)
        elif op == ops.PUSH_GLOBAL:
            frames.push(sending.global_of(at).get())
        elif op == ops.STORE_GLOBAL:
            sending.global_of(at).put(frames.peek(0))
        elif op == ops.PERFORM:
            return sending.perform(frames, at)

        # Closures
        elif op == ops.CREATE_CLOSURE:
            frames.push(operations.create_closure(frames, at))
        elif op == ops.ACTIVATE_CLOSURE:
            return operations.activate_closure(frames, at)
        elif op == ops.PUSH_REMOTE_TEMP:
            frames.push(frames.remote_temp(at.second, at.operand))
        elif op == ops.STORE_REMOTE_TEMP:
            frames.set_remote_temp(at.second, at.operand, frames.peek(0))
        elif op == ops.CREATE_TEMP_VECTOR:
            frames.push(operations.create_vector(frames, at))
        elif op == ops.PUSH_VECTOR_TEMP:
            frames.push(operations.vector_of(frames, at).get(at.second))
        elif op == ops.STORE_VECTOR_TEMP:
            operations.vector_of(frames, at).put(at.second, frames.peek(0))
        elif op == ops.SPREAD:
            return operations.spread(frames, at)

        # Contexts, and returns that end several activations
        elif op == ops.PUSH_THIS_CONTEXT:
            frames.push(operations.this_context(frames, at))
        elif op == ops.STACK_PRIMITIVE:
            failures.poll(frames, at)
            return operations.apply_stack_primitive(frames, at).next
        elif op == ops.NEXT_CATCHER:
            unwinding.next_catcher(frames)
        elif op == ops.NON_LOCAL_RETURN_TOP:
            return unwinding.return_from_home(frames, at)
        elif op == ops.RETURN_FROM:
            return unwinding.return_from_context(frames, at)
        elif op == ops.PROCEED:
            return unwinding.proceed(frames, at)
        elif op == ops.UNWIND:
            return unwinding.unwind(frames)
        elif op == ops.END_SCRIPT:
            return unwinding.end_script(frames)

        # The world outside
        elif op == ops.WORLD_PRIMITIVE:
            operations.apply_world_primitive(frames, at)
        elif op == ops.WRITE or op == ops.WRITE_LINE:
            operations.write(frames.stack.host, frames.peek(0), op == ops.WRITE_LINE)
        else:
            assert op == ops.TRAP, "this opcode has no arm"
            raise SmiError(ILLEGAL_RESUME, "this context failed in $0, and cannot go on")
    except SmiError as error:
        return failures.signal(frames, at, error)
    except MemoryError:
        return failures.signal_no_memory(frames, at)
    except StackExhausted:  # The handlers of a StackOverflow have overflowed the stack too.
        raise failures.abort_exhausted(frames, at)
    return at.next
