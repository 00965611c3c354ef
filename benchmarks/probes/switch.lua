-- Switches between a coroutine and its consumer.

local yield = coroutine.yield
local ones = coroutine.wrap(function()
  while true do yield(1) end
end)

local total = 0
for _ = 1, tonumber(arg[1]) do total = total + ones() end
print(total)
