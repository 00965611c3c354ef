-- Permute, after Are We Fast Yet: permutes six elements in place and counts the calls, n times over.

local function swap(items, i, j) items[i], items[j] = items[j], items[i] end

local function permute(items, n)
  if n == 0 then return 1 end
  local calls = 1 + permute(items, n - 1)
  for i = n, 1, -1 do
    swap(items, n, i)
    calls = calls + permute(items, n - 1)
    swap(items, n, i)
  end
  return calls
end

local result
for _ = 1, tonumber(arg[1]) do result = permute({ 1, 2, 3, 4, 5, 6 }, 6) end
print(result)
