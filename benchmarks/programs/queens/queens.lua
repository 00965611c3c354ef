-- Queens, after Are We Fast Yet: places eight queens by backtracking, n times over.

local function filled(size, value)
  local items = {}
  for i = 1, size do items[i] = value end
  return items
end

local Board = {}
Board.__index = Board

function Board.new()
  local board = {
    free_rows = filled(8, true),
    free_rising = filled(15, true),
    free_falling = filled(15, true),
    queens = filled(8, 0),
  }
  return setmetatable(board, Board)
end

function Board:is_free(row, column)
  return self.free_rows[row] and self.free_rising[column + row - 1] and self.free_falling[column - row + 8]
end

function Board:set_free(row, column, free)
  self.free_rows[row] = free
  self.free_rising[column + row - 1] = free
  self.free_falling[column - row + 8] = free
end

function Board:place_from(column)
  for row = 1, 8 do
    if self:is_free(row, column) then
      self.queens[row] = column
      self:set_free(row, column, false)
      if column == 8 or self:place_from(column + 1) then return true end
      self:set_free(row, column, true)
    end
  end
  return false
end

local solved = true
for _ = 1, tonumber(arg[1]) do solved = solved and Board.new():place_from(1) end
print(solved)
