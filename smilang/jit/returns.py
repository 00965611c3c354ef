"""One way out for all the methods of a selector.

A return whose caller is in the page has to choose among the callers, and each choice is a bridge. Eight returns and
fourteen callers would make 112 of those. So the returns all go to one entry point, which chooses once.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction, Linkage
from smilang.rlib import jit
from smilang.rlib.objectmodel import always_inline
from smilang.values.simple import NIL

_SHARED = {}  # type: dict[tuple[Linkage, str, int, bool], Instruction]


@always_inline
def is_return(at):
    # type: (Instruction) -> bool
    return at.op == ops.RETURN_TOP or at.op == ops.UNWIND


@jit.elidable  # A trace has to know each of its instructions as a constant.
def shared_return(at):
    # type: (Instruction) -> Instruction
    """The only instruction of a function that has no variables. Or `at` itself, if the program can see its frames, or
    if it is in a copy, which has but one caller.
    """
    function = at.function
    if function.keeps_slots or function.made_for is not None:
        return at
    name = function.name if function.name.startswith("[") else function.name.split(">>", 1)[-1]
    key = (function.linkage, name, at.op, function.wrappable)
    if key not in _SHARED:
        way_out = Function(name, 0, function.is_built_in, False, NIL, function.linkage)
        way_out.frame_size, way_out.wrappable, way_out.keeps_slots = 1, function.wrappable, False
        shared = _SHARED[key] = Instruction(at.op, way_out, 1, 1, 0, at.place, at.names)
        way_out.code.append(shared)
        way_out.set_entry(shared)
    return _SHARED[key]
