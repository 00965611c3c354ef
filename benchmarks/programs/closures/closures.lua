-- Making and calling closures: each is made by one function, called by another, and dropped.

local function subtracter_from(minuend)
  return function(x) return minuend - x end
end

local function apply(f, x) return f(x) end

local total = 0
for turn = 1, tonumber(arg[1]) do total = apply(subtracter_from(turn), total) end
print(total)
