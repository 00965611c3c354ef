-- Towers, after Are We Fast Yet: moves 13 disks of the towers of Hanoi and counts the moves, n times over.

local function push(tops, disk, peg)
  local top = tops[peg]
  if top and disk.width >= top.width then error("a disk on a smaller one") end
  disk.below = top
  tops[peg] = disk
end

local function pop(tops, peg)
  local top = tops[peg]
  if not top then error("no disk to take") end
  tops[peg] = top.below
  top.below = false
  return top
end

local function move(tops, count, source, target)
  if count == 1 then
    push(tops, pop(tops, source), target)
    return 1
  end
  local spare = 6 - source - target
  local moves = move(tops, count - 1, source, spare)
  push(tops, pop(tops, source), target)
  return moves + 1 + move(tops, count - 1, spare, target)
end

local function count_moves()
  local tops = { false, false, false }
  for width = 13, 1, -1 do push(tops, { width = width, below = false }, 1) end
  return move(tops, 13, 1, 2)
end

local result
for _ = 1, tonumber(arg[1]) do result = count_moves() end
print(result)
