-- Plain calls: a loop that calls small functions, none of them recursive.

local function add(a, b) return a + b end

local function subtract(a, b) return b - a end

local function step(total, turn) return subtract(total, add(3, turn)) end

local total = 0
for turn = 1, tonumber(arg[1]) do total = step(total, turn) end
print(total)
