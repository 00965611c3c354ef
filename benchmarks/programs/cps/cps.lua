-- Continuation-passing style: Fibonacci numbers that are passed on, never returned.

local function fib(n, continue)
  if n < 2 then return continue(n) end
  return fib(n - 1, function(a)
    return fib(n - 2, function(b) return continue(a + b) end)
  end)
end

local total = 0
for round = 1, tonumber(arg[1]) do
  total = fib(round % 4 + 9, function(result) return total + result end)
end
print(total)
