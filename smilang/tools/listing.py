"""`dis`: instructions in the booklet's spelling."""

from smilang.compiler import opcodes as ops
from smilang.compiler.code import Function, Instruction
from smilang.compiler.scopes import VECTORS
from smilang.compiler.tuning import reachable
from smilang.runtime.host import Host
from smilang.runtime.printing import brief


def write_listing(host, function, scheme, tuned):
    # type: (Host, Function, int, bool) -> None
    """Tuned instructions keep their plain numbers, so some are missing, and one may say where it goes on."""
    host.write(function.name + "\n")
    code = reachable(function) if tuned else function.code
    for index in range(len(code)):
        instruction = code[index]
        line = "<%d> %s" % (instruction.pc, spell(instruction, scheme))
        if ops.OPCODES[instruction.op].flow & ops.NEXT:
            if index + 1 == len(code) or instruction.next is not code[index + 1]:
                line += ", then %d" % instruction.next.pc
        host.write(line + "\n")
    for block in function.blocks:
        write_listing(host, block, scheme, tuned)


def spell(instruction, scheme):
    # type: (Instruction, int) -> str
    parts = ops.OPCODES[instruction.op].spelling.split("$")
    text = parts[0] + "".join([_filling(instruction, part[0]) + part[1:] for part in parts[1:]])
    if instruction.op == ops.CREATE_CLOSURE:
        slots = " ".join([str(slot + 1) for slot in instruction.captures])
        if scheme == VECTORS:
            return "%sWithVectorAt: %s" % (text, slots or "nil")
        return "%sCopying: %s" % (text, slots) if slots != "" else text
    if instruction.op == ops.ACTIVATE_CLOSURE and instruction.operand > 0:
        return "%s: %d" % (text, instruction.operand)
    return text


def _filling(instruction, code):
    # type: (Instruction, str) -> str
    if code == "s" or code == "n":
        return str(instruction.operand + int(code == "s"))
    if code == "z" or code == "m":
        return str(instruction.second + int(code == "z"))
    if code == "v":
        return brief(instruction.literal)
    if code == "t":
        return str(instruction.target.pc)
    if instruction.op == ops.CALL:
        return instruction.callee.name
    if instruction.op == ops.STACK_PRIMITIVE:
        return instruction.stack_primitive.selector
    return instruction.primitive.selector
