-- Coroutines: one counts, a second keeps the odd numbers of the first, and a loop consumes those.

local wrap, yield = coroutine.wrap, coroutine.yield

local function up_to(n)
  return wrap(function()
    for each = 1, n do yield(each) end
  end)
end

local function odds_of(numbers)
  return wrap(function()
    for each in numbers do
      if each % 2 == 1 then yield(each) end
    end
  end)
end

local total = 0
for each in odds_of(up_to(tonumber(arg[1]))) do total = (total + each) % 1000003 end
print(total)
