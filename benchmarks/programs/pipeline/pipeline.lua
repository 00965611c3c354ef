-- A pipeline of map, filter and reduce over 500 numbers.

local function map(items, f)
  local mapped = {}
  for i = 1, #items do mapped[i] = f(items[i]) end
  return mapped
end

local function filter(items, keep)
  local kept, count = {}, 0
  for i = 1, #items do
    local item = items[i]
    if keep(item) then
      count = count + 1
      kept[count] = item
    end
  end
  return kept
end

local function reduce(items, f, result)
  for i = 1, #items do result = f(result, items[i]) end
  return result
end

local function is_even(each) return each % 2 == 0 end

local function add(sum, each) return sum + each end

local numbers, total = {}, 0
for i = 1, 500 do numbers[i] = i end
for round = 1, tonumber(arg[1]) do
  local scaled = map(numbers, function(each) return each * 3 + round end)
  total = reduce(filter(scaled, is_even), add, total) % 1000003
end
print(total)
