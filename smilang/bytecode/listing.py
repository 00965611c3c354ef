"""Instructions as text, in the booklet's spelling."""

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function, Instruction
from smilang.values.printing import brief


def listing(function, code, names_vectors):
    # type: (Function, list[Instruction], bool) -> str
    """Where `code` leaves out some of the function's instructions, a line says at which one it goes on."""
    lines = [function.name + "\n"]
    for index in range(len(code)):
        instruction = code[index]
        line = "<%d> %s" % (instruction.pc, spell(instruction, names_vectors))
        if ops.OPCODES[instruction.op].flow & ops.NEXT:
            if index + 1 == len(code) or instruction.next is not code[index + 1]:
                line += ", then %d" % instruction.next.pc
        lines.append(line + "\n")
    return "".join(lines)


def spell(instruction, names_vectors):
    # type: (Instruction, bool) -> str
    """With `names_vectors`, closures carry nothing but temp vectors, and are spelt as in the booklet's chapter 7."""
    parts = ops.OPCODES[instruction.op].spelling.split("$")
    text = parts[0] + "".join([_filling(instruction, part[0]) + part[1:] for part in parts[1:]])
    if instruction.op == ops.CREATE_CLOSURE:
        slots = " ".join([str(slot + 1) for slot in instruction.callee().captures])
        if names_vectors:
            return "%sWithVectorAt: %s" % (text, slots or "nil")
        return "%sCopying: %s" % (text, slots) if slots != "" else text
    if instruction.op == ops.ACTIVATE_CLOSURE and instruction.operand > 0:
        return "%s: %d" % (text, instruction.operand)
    return text


def _filling(instruction, code):
    # type: (Instruction, str) -> str
    if code == "n" or code == "m":
        return str(instruction.operand if code == "n" else instruction.second)
    if code == "v":
        return brief(instruction.literal)
    if code == "f":
        return instruction.name_of_callee()
    if code == "t":
        return str(instruction.target.pc)
    return str((instruction.second if code == "j" else instruction.operand) + 1)
