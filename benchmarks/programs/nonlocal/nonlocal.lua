-- Early exit: a search that returns from inside its loop.

local function first_above(numbers, limit)
  for i = 1, #numbers do
    local each = numbers[i]
    if each > limit then return each end
  end
  return 0
end

local squares, total = {}, 0
for i = 1, 10 do squares[i] = i * i end
for turn = 1, tonumber(arg[1]) do total = total + first_above(squares, turn % 128) end
print(total)
