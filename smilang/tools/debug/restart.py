"""`restart`: run a frame again from its first instruction, as Pharo's debugger does.

The frames above it are unwound by an ordinary return from its callee, so their `ensure:` blocks run, and may stop at
breakpoints. That return carries a marker for its value. When the marker arrives, the frame is rewound.
"""

from smilang.activations.contexts import Unwinding
from smilang.tools.stepper import RETURN, Event, Stepper
from smilang.values.simple import Named

_MARKER = Named("the restart")


def start_unwinding(stepper, depth):
    # type: (Stepper, int) -> None
    """Start the return that ends every activation above the one at `depth`."""
    frames, at, callee = stepper.frames, stepper.instruction, stepper.top()
    for _ in range(stepper.depth - depth - 1):
        callee.to_sender()
    unwinding = Unwinding(callee.context(), _MARKER, frames.stack.switches)
    frames.drop_operands(at)
    frames.push(unwinding)
    stepper.instruction = at.as_unwinder()


def has_unwound(events):
    # type: (list[Event]) -> bool
    """Whether the step with these events made the frame to restart the active one."""
    for event in events:
        if event.kind == RETURN and event.value is _MARKER:
            return True
    return False


def rewind(stepper):
    # type: (Stepper) -> None
    """Put the active frame back as its call left it. It keeps its arguments, and its context if it has one."""
    frames, function = stepper.frames, stepper.instruction.function
    frames.drop_operands(function.entry)
    for slot in range(function.arity + function.copied_count, function.slot_count):
        frames.set_temp(slot, function.initial_value)
    stepper.instruction = function.entry
