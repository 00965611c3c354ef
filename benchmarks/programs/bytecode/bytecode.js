// An assembler and an interpreter for a stack machine. bytecode.smi explains the machine and the result.
"use strict";

// An opcode is a position in this list, from 1.
const MNEMONICS = [
  "load", "push", "store", "unless", "add", "sub", "less", "equal", "jump", "dup",
  "fetch", "put", "mul", "div", "mod", "call", "return", "locals", "out", "halt",
];

const OPERANDS = {
  load: ["number"],
  push: ["number"],
  store: ["number"],
  locals: ["number"],
  unless: ["label"],
  jump: ["label"],
  call: ["label", "number"],
};

function assemble(text) {
  const words = text.trim().split(/\s+/);
  const code = [];
  const addresses = new Map();
  const references = [];
  let next = 0;
  while (next < words.length) {
    const word = words[next++];
    if (word === "label") {
      addresses.set(words[next++], code.length);
      continue;
    }
    if (!MNEMONICS.includes(word)) throw new Error(`unknown word ${word}`);
    code.push(MNEMONICS.indexOf(word) + 1);
    for (const operand of OPERANDS[word] ?? []) {
      if (operand === "label") references.push([code.length, words[next]]);
      code.push(operand === "label" ? 0 : parseInt(words[next], 10));
      next++;
    }
  }
  for (const [position, label] of references) code[position] = addresses.get(label);
  return code;
}

class Machine {
  constructor(code) {
    this.code = code;
    this.stack = new Array(1000).fill(0);
    this.memory = new Array(2000).fill(0);
    this.checksum = 0;
  }

  output(number) {
    this.checksum = (this.checksum * 31 + number) % 1000003;
  }

  run(argument) {
    const { code, stack, memory } = this;
    let pc = 0;
    let top = 0;
    let base = 0;
    let frame = null;
    stack[0] = argument;
    for (;;) {
      switch (code[pc++]) {
        case 1: // load
          stack[++top] = stack[base + code[pc++]];
          break;
        case 2: // push
          stack[++top] = code[pc++];
          break;
        case 3: // store
          stack[base + code[pc++]] = stack[top--];
          break;
        case 4: // unless
          pc = stack[top--] === 0 ? code[pc] : pc + 1;
          break;
        case 5: // add
          top--;
          stack[top] += stack[top + 1];
          break;
        case 6: // sub
          top--;
          stack[top] -= stack[top + 1];
          break;
        case 7: // less
          top--;
          stack[top] = stack[top] < stack[top + 1] ? 1 : 0;
          break;
        case 8: // equal
          top--;
          stack[top] = stack[top] === stack[top + 1] ? 1 : 0;
          break;
        case 9: // jump
          pc = code[pc];
          break;
        case 10: // dup
          top++;
          stack[top] = stack[top - 1];
          break;
        case 11: // fetch
          stack[top] = memory[stack[top]];
          break;
        case 12: // put
          memory[stack[top]] = stack[top - 1];
          top -= 2;
          break;
        case 13: // mul
          top--;
          stack[top] *= stack[top + 1];
          break;
        case 14: // div
          top--;
          stack[top] = (stack[top] / stack[top + 1]) | 0;
          break;
        case 15: // mod
          top--;
          stack[top] %= stack[top + 1];
          break;
        case 16: // call
          frame = { returnAddress: pc + 2, callerBase: base, caller: frame };
          base = top - code[pc + 1] + 1;
          pc = code[pc];
          break;
        case 17: // return
          stack[base] = stack[top];
          top = base;
          pc = frame.returnAddress;
          base = frame.callerBase;
          frame = frame.caller;
          break;
        case 18: // locals
          for (let count = code[pc++]; count > 0; count--) stack[++top] = 0;
          break;
        case 19: // out
          this.output(stack[top--]);
          break;
        case 20: // halt
          return;
        default:
          throw new Error("unknown opcode");
      }
    }
  }
}

const PROGRAM = `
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
`;

function main(n) {
  const machine = new Machine(assemble(PROGRAM));
  for (let round = 0; round < n; round++) machine.run((round % 20) + 1);
  return machine.checksum;
}

console.log(main(Number(process.argv[2])));
