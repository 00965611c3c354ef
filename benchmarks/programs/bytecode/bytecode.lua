-- An assembler and an interpreter for a stack machine. bytecode.smi explains the machine and the result.

local floor = math.floor

local OPCODES = {}
for opcode, mnemonic in ipairs({
  "load", "push", "store", "unless", "add", "sub", "less", "equal", "jump", "dup",
  "fetch", "put", "mul", "div", "mod", "call", "return", "locals", "out", "halt",
}) do
  OPCODES[mnemonic] = opcode
end

local OPERANDS = {
  load = { "number" },
  push = { "number" },
  store = { "number" },
  locals = { "number" },
  unless = { "label" },
  jump = { "label" },
  call = { "label", "number" },
}

local function assemble(text)
  local next_word = text:gmatch("%S+")
  local code, addresses, references = {}, {}, {}
  for word in next_word do
    if word == "label" then
      addresses[next_word()] = #code + 1
    else
      code[#code + 1] = OPCODES[word] or error("unknown word " .. word)
      for _, operand in ipairs(OPERANDS[word] or {}) do
        if operand == "label" then
          code[#code + 1] = 0
          references[#code] = next_word()
        else
          code[#code + 1] = tonumber(next_word())
        end
      end
    end
  end
  for position, label in pairs(references) do code[position] = addresses[label] end
  return code
end

local function zeros(size)
  local items = {}
  for i = 1, size do items[i] = 0 end
  return items
end

local Machine = {}
Machine.__index = Machine

function Machine.new(code)
  return setmetatable({ code = code, stack = zeros(1000), memory = zeros(2000), checksum = 0 }, Machine)
end

function Machine:output(number)
  self.checksum = (self.checksum * 31 + number) % 1000003
end

function Machine:run(argument)
  local code, stack, memory = self.code, self.stack, self.memory
  local pc, top, base, frame = 1, 1, 1, false
  stack[1] = argument
  while true do
    local op = code[pc]
    pc = pc + 1
    if op == 1 then -- load
      top = top + 1
      stack[top] = stack[base + code[pc]]
      pc = pc + 1
    elseif op == 2 then -- push
      top = top + 1
      stack[top] = code[pc]
      pc = pc + 1
    elseif op == 3 then -- store
      stack[base + code[pc]] = stack[top]
      top = top - 1
      pc = pc + 1
    elseif op == 4 then -- unless
      pc = stack[top] == 0 and code[pc] or pc + 1
      top = top - 1
    elseif op == 5 then -- add
      top = top - 1
      stack[top] = stack[top] + stack[top + 1]
    elseif op == 6 then -- sub
      top = top - 1
      stack[top] = stack[top] - stack[top + 1]
    elseif op == 7 then -- less
      top = top - 1
      stack[top] = stack[top] < stack[top + 1] and 1 or 0
    elseif op == 8 then -- equal
      top = top - 1
      stack[top] = stack[top] == stack[top + 1] and 1 or 0
    elseif op == 9 then -- jump
      pc = code[pc]
    elseif op == 10 then -- dup
      top = top + 1
      stack[top] = stack[top - 1]
    elseif op == 11 then -- fetch
      stack[top] = memory[stack[top]]
    elseif op == 12 then -- put
      memory[stack[top]] = stack[top - 1]
      top = top - 2
    elseif op == 13 then -- mul
      top = top - 1
      stack[top] = stack[top] * stack[top + 1]
    elseif op == 14 then -- div
      top = top - 1
      stack[top] = floor(stack[top] / stack[top + 1])
    elseif op == 15 then -- mod
      top = top - 1
      stack[top] = stack[top] % stack[top + 1]
    elseif op == 16 then -- call
      frame = { return_address = pc + 2, caller_base = base, caller = frame }
      base = top - code[pc + 1] + 1
      pc = code[pc]
    elseif op == 17 then -- return
      stack[base] = stack[top]
      top = base
      pc, base, frame = frame.return_address, frame.caller_base, frame.caller
    elseif op == 18 then -- locals
      for _ = 1, code[pc] do
        top = top + 1
        stack[top] = 0
      end
      pc = pc + 1
    elseif op == 19 then -- out
      self:output(stack[top])
      top = top - 1
    elseif op == 20 then -- halt
      return
    else
      error("unknown opcode")
    end
  end
end

local PROGRAM = [[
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
]]

local machine = Machine.new(assemble(PROGRAM))
for round = 0, tonumber(arg[1]) - 1 do machine:run(round % 20 + 1) end
print(machine.checksum)
