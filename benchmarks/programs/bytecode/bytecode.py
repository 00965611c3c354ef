"""An assembler and an interpreter for a stack machine. bytecode.smi explains the machine and the result."""

from __future__ import annotations

import sys

# An opcode is a position in this list, from 1.
MNEMONICS = "load push store unless add sub less equal jump dup fetch put mul div mod call return locals out halt"
OPCODES = {mnemonic: opcode for opcode, mnemonic in enumerate(MNEMONICS.split(), 1)}
OPERANDS = {
    "load": ["number"],
    "push": ["number"],
    "store": ["number"],
    "locals": ["number"],
    "unless": ["label"],
    "jump": ["label"],
    "call": ["label", "number"],
}


def assemble(text: str) -> list[int]:
    words = iter(text.split())
    code: list[int] = []
    addresses = {}
    references = {}
    for word in words:
        if word == "label":
            addresses[next(words)] = len(code)
            continue
        code.append(OPCODES[word])
        for operand in OPERANDS.get(word, []):
            if operand == "label":
                references[len(code)] = next(words)
                code.append(0)
            else:
                code.append(int(next(words)))
    for position, label in references.items():
        code[position] = addresses[label]
    return code


class Frame:
    def __init__(self, return_address: int, caller_base: int, caller: Frame | None) -> None:
        self.return_address = return_address
        self.caller_base = caller_base
        self.caller = caller


class Machine:
    def __init__(self, code: list[int]) -> None:
        self.code = code
        self.stack = [0] * 1000
        self.memory = [0] * 2000
        self.checksum = 0

    def output(self, number: int) -> None:
        self.checksum = (self.checksum * 31 + number) % 1000003

    def run(self, argument: int) -> None:
        code, stack, memory = self.code, self.stack, self.memory
        pc = top = base = 0
        frame = None
        stack[0] = argument
        while True:
            op = code[pc]
            pc += 1
            if op == 1:  # load
                top += 1
                stack[top] = stack[base + code[pc]]
                pc += 1
            elif op == 2:  # push
                top += 1
                stack[top] = code[pc]
                pc += 1
            elif op == 3:  # store
                stack[base + code[pc]] = stack[top]
                top -= 1
                pc += 1
            elif op == 4:  # unless
                pc = code[pc] if stack[top] == 0 else pc + 1
                top -= 1
            elif op == 5:  # add
                top -= 1
                stack[top] += stack[top + 1]
            elif op == 6:  # sub
                top -= 1
                stack[top] -= stack[top + 1]
            elif op == 7:  # less
                top -= 1
                stack[top] = 1 if stack[top] < stack[top + 1] else 0
            elif op == 8:  # equal
                top -= 1
                stack[top] = 1 if stack[top] == stack[top + 1] else 0
            elif op == 9:  # jump
                pc = code[pc]
            elif op == 10:  # dup
                top += 1
                stack[top] = stack[top - 1]
            elif op == 11:  # fetch
                stack[top] = memory[stack[top]]
            elif op == 12:  # put
                memory[stack[top]] = stack[top - 1]
                top -= 2
            elif op == 13:  # mul
                top -= 1
                stack[top] *= stack[top + 1]
            elif op == 14:  # div
                top -= 1
                stack[top] //= stack[top + 1]
            elif op == 15:  # mod
                top -= 1
                stack[top] %= stack[top + 1]
            elif op == 16:  # call
                frame = Frame(pc + 2, base, frame)
                base = top - code[pc + 1] + 1
                pc = code[pc]
            elif op == 17:  # return
                stack[base] = stack[top]
                top = base
                pc, base, frame = frame.return_address, frame.caller_base, frame.caller
            elif op == 18:  # locals
                for _ in range(code[pc]):
                    top += 1
                    stack[top] = 0
                pc += 1
            elif op == 19:  # out
                self.output(stack[top])
                top -= 1
            elif op == 20:  # halt
                return
            else:
                raise ValueError("unknown opcode")


PROGRAM = """
load 0 push 2 div push 6 add call fib 1 out
load 0 push 60 mul call primes 1 out
load 0 push 5 mul call sort 1 out
load 0 push 4 mul call collatz 1 out
load 0 push 2 mul call coprimes 1 out
halt

label fib
  load 0 push 2 less unless recurse
  load 0 return
label recurse
  load 0 push 1 sub call fib 1
  load 0 push 2 sub call fib 1
  add return

label primes locals 3
  push 2 store 1
label clear
  push 1 load 1 put
  load 1 push 1 add dup store 1 load 0 equal unless clear
  push 2 store 1
label candidate
  load 1 fetch unless composite
  load 3 push 1 add store 3
  load 1 load 1 mul store 2
label strike
  load 2 load 0 less unless composite
  push 0 load 2 put
  load 2 load 1 add store 2 jump strike
label composite
  load 1 push 1 add dup store 1 load 0 equal unless candidate
  load 3 return

label sort locals 3
  load 0 store 3
label next
  load 1 push 1 add dup store 1 store 2
  load 3 push 75 mul push 74 add push 65537 mod store 3
label shift
  push 1 load 2 less unless place
  load 3 load 2 push 1 sub fetch less unless place
  load 2 push 1 sub fetch load 2 put
  load 2 push 1 sub store 2 jump shift
label place
  load 3 load 2 put
  load 1 load 0 equal unless next
  load 0 push 2 div fetch return

label collatz locals 1
label start
  load 0 call steps 1 load 1 add store 1
  load 0 push 1 sub dup store 0 push 0 equal unless start
  load 1 return
label steps locals 1
label step
  push 1 load 0 less unless arrived
  load 1 push 1 add store 1
  load 0 push 2 mod unless even
  load 0 push 3 mul push 1 add store 0 jump step
label even
  load 0 push 2 div store 0 jump step
label arrived
  load 1 return

label coprimes locals 2
label row
  load 0 store 1
label column
  load 0 load 1 call gcd 2 push 1 equal load 2 add store 2
  load 1 push 1 sub dup store 1 push 0 equal unless column
  load 0 push 1 sub dup store 0 push 0 equal unless row
  load 2 return
label gcd
  load 1 unless divides
  load 1 load 0 load 1 mod call gcd 2 return
label divides
  load 0 return
"""


def main(n: int) -> int:
    machine = Machine(assemble(PROGRAM))
    for turn in range(n):
        machine.run(turn % 20 + 1)
    return machine.checksum


print(main(int(sys.argv[1])))
