-- Counters: closures that outlive their function and assign to a variable of it.

local function new_counter(start, step)
  local count = start
  return function()
    count = count + step
    return count
  end
end

local total = 0
for round = 1, tonumber(arg[1]) do
  local counters = {}
  for step = 1, 20 do counters[step] = new_counter(round, step) end
  for _ = 1, 50 do
    for i = 1, #counters do total = total + counters[i]() end
  end
  total = total % 1000003
end
print(total)
