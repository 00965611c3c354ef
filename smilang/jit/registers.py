"""How many registers the `jit` engine gets. Each costs a little in every trace, so a program has what it can use."""

from smilang.bytecode.code import Function
from smilang.engines.jit.shapes import live_indexes

_FEWEST_REGISTERS = 10  # enough for the library's loops
_REGISTERS_FOR_METHODS = 16  # A method is compiled when it is first sent, which is too late to count its slots.
MOST_REGISTERS = 24
FLOAT_REGISTERS = 8


def registers_for(functions, has_classes):
    # type: (list[Function], bool) -> int
    most = _REGISTERS_FOR_METHODS if has_classes else _FEWEST_REGISTERS
    for function in functions:
        if function.frame_size + 2 > most and most < MOST_REGISTERS:
            for at in function.code:
                if at.goes_back():
                    most = max(most, len(live_indexes(at.target, False)))
                elif at.depth - function.slot_count < _FEWEST_REGISTERS and not function.is_built_in:
                    most = max(most, len(live_indexes(at, False)))
    return min(most, MOST_REGISTERS)
