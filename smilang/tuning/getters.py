"""Finds the calls of functions that are only `^ self at: 2`, which programs write to name the parts of a record.

Fusing reads the element in place of such a call. If the read fails, the call is made after all, so the traceback names
the getter.
"""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.library.primitives import PRIMITIVES
from smilang.values.simple import Smi

AT = PRIMITIVES["at:"]


def index_read_by(call):
    # type: (Instruction) -> Smi | None
    """None if it is no call of a getter. A run that counts its calls has to make them all."""
    if call.op != ops.CALL or call.operand != 1 or call.function.counted:
        return None
    code = call.callee().code
    if len(code) != 4 or code[0].op != ops.PUSH_TEMP or code[0].operand != 0 or code[2].literal is not AT:
        return None
    index = code[1].literal
    return index if isinstance(index, Smi) and code[3].op == ops.RETURN_TOP else None
