"""The dispatch loop, written once for every way of keeping activations.

Each engine passes its own class of `frames`. Thanks to `specialize.argtype`, the binary has a separate loop for each
class, in which those methods are direct calls or inlined.

An instruction that fails has changed nothing, save perhaps to pop its operands.
"""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import Instruction
from smilang.engines import operations, signals, unwinding
from smilang.engines.frames import Frames
from smilang.rlib.objectmodel import always_inline, specialize, try_inline
from smilang.runtime.errors import ILLEGAL_RESUME, SentToContext, SmiError
from smilang.runtime.limit import StackExhausted
from smilang.runtime.primitives.objects import truth
from smilang.runtime.values import FALSE, TRUE, Value


@specialize.argtype(0)
def run(frames, instruction):
    # type: (Frames, Instruction) -> None
    while True:
        instruction = step(frames, instruction)


@always_inline
@specialize.argtype(0)
def step(frames, at):
    # type: (Frames, Instruction) -> Instruction
    """Run the instruction `at`, and answer the next."""
    op = at.op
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
            return _deliver(frames, at, operations.apply_primitive(frames, at))
        elif op == ops.MAKE_ARRAY:
            operations.make_array(frames, at)

        # Calls and jumps
        elif op == ops.CALL:
            return operations.call(frames, at, at.callee, None)
        elif op == ops.RETURN_TOP:
            return frames.leave(frames.peek(0)).next
        elif op == ops.JUMP_IF_FALSE:
            return at.next if truth(frames.pop()) else at.target
        elif op == ops.JUMP_IF_TRUE:
            return at.target if truth(frames.pop()) else at.next
        elif op == ops.JUMP:
            return at.target
        elif op == ops.JUMP_BACK:
            signals.poll(frames, at)
            return at.target
        elif op == ops.START_COUNT:
            return at.next if operations.start_count(frames, at) else at.target
        elif op == ops.NEXT_COUNT:
            signals.poll(frames, at)
            return at.target if operations.next_count(frames, at) else at.next

        # What tuning makes of the commonest of those
        elif op == ops.POP_INTO_TEMP:
            frames.set_temp(at.operand, frames.pop())
        elif op == ops.APPLY_TEMP_TO_LITERAL:
            return _deliver(frames, at, at.primitive.apply(frames.temp(at.operand), at.literal))
        elif op == ops.APPLY_TEMP_TO_TEMP:
            return _deliver(frames, at, at.primitive.apply(frames.temp(at.operand), frames.temp(at.second)))
        elif op == ops.APPLY_TO_LITERAL or op == ops.APPLY_TO_TEMP:
            argument = at.literal if op == ops.APPLY_TO_LITERAL else frames.temp(at.second)
            answer = at.primitive.apply(frames.peek(0), argument)
            frames.pop()
            return _deliver(frames, at, answer)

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

        # Contexts, and returns from further down
        elif op == ops.PUSH_THIS_CONTEXT:
            frames.push(operations.this_context(frames, at))
        elif op == ops.STACK_PRIMITIVE:
            signals.poll(frames, at)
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

        elif op == ops.WRITE or op == ops.WRITE_LINE:
            operations.write(frames.stack.host, frames.peek(0), op == ops.WRITE_LINE)
        else:
            assert op == ops.TRAP
            raise SmiError(ILLEGAL_RESUME, "this context failed in $0, and cannot go on")
    except SmiError as error:
        return signals.signal(frames, at, error) if at.plain is None else at.plain
    except SentToContext:
        return at.as_sent_to_context() if at.plain is None else at.plain
    except MemoryError:
        return signals.signal_no_memory(frames, at)
    except StackExhausted:
        raise signals.abort_exhausted(frames, at)
    return at.next


@try_inline
@specialize.argtype(0)
def _deliver(frames, at, answer):
    # type: (Frames, Instruction, Value) -> Instruction
    """Push a primitive's answer. In tuned code, a Boolean that would only be popped and tested is acted on at once."""
    if at.branches:
        if answer is TRUE or answer is FALSE:
            jump = at.next
            return jump.target if (answer is TRUE) == (jump.op == ops.JUMP_IF_TRUE) else jump.next
    frames.push(answer)
    return at.next
