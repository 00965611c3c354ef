-- List, after Are We Fast Yet: Takeuchi's function on linked lists, n times over.

local function list_of(length)
  if length == 0 then return nil end
  return { element = length, rest = list_of(length - 1) }
end

local function length(list)
  if not list then return 0 end
  return 1 + length(list.rest)
end

local function is_shorter(mine, theirs)
  while theirs do
    if not mine then return true end
    mine, theirs = mine.rest, theirs.rest
  end
  return false
end

local function tail(x, y, z)
  if not is_shorter(y, x) then return z end
  return tail(tail(x.rest, y, z), tail(y.rest, z, x), tail(z.rest, x, y))
end

local result
for _ = 1, tonumber(arg[1]) do result = length(tail(list_of(15), list_of(10), list_of(6))) end
print(result)
