-- Storage, after Are We Fast Yet: builds a tree of arrays for the collector and counts them, n times over.

local Builder = {}
Builder.__index = Builder

function Builder:next_random()
  self.seed = (self.seed * 1309 + 13849) % 65536
  return self.seed
end

function Builder:tree(depth)
  self.count = self.count + 1
  -- A table can't be made at a given size, so a leaf only records its own.
  if depth == 1 then return { size = self:next_random() % 10 + 1 } end
  local children = { 0, 0, 0, 0 }
  for i = 1, 4 do children[i] = self:tree(depth - 1) end
  return children
end

local builder
for _ = 1, tonumber(arg[1]) do
  builder = setmetatable({ seed = 74755, count = 0 }, Builder)
  builder:tree(7)
end
print(builder.count)
