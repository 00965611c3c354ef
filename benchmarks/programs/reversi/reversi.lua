-- Reversi, played against itself with an alpha-beta search. reversi.smi explains the board and the result.

local abs, max, min = math.abs, math.max, math.min

local function new_random()
  local seed = 2018
  return function(limit)
    seed = seed * 16807 % 2147483647
    return seed % limit + 1
  end
end

local function filled(size, value)
  local items = {}
  for i = 1, size do items[i] = value end
  return items
end

local QUARTER = { { 100, -20, 10, 5 }, { -20, -50, -2, -2 }, { 10, -2, 1, 1 }, { 5, -2, 1, 0 } }
local DIRECTIONS = { -11, -10, -9, -1, 1, 9, 10, 11 }
local SQUARES, WEIGHTS, KEYS = {}, filled(100, 0), filled(100, 0)

local function fill_tables(random)
  for row = 1, 8 do
    for column = 1, 8 do
      local square = 10 * row + column + 1
      SQUARES[#SQUARES + 1] = square
      WEIGHTS[square] = QUARTER[min(row, 9 - row)][min(column, 9 - column)]
      KEYS[square] = random(10000000)
    end
  end
end

-- Moves are a list, the most promising first.
local function with_move(moves, square, promise)
  if not moves or promise > moves.promise then return { square = square, promise = promise, rest = moves } end
  moves.rest = with_move(moves.rest, square, promise)
  return moves
end

local Position = {}
Position.__index = Position

function Position.new()
  local position = setmetatable({ board = filled(100, 2), side = 1, signature = 0, flipped = {}, flips = 0 }, Position)
  for i = 1, 64 do position.board[SQUARES[i]] = 0 end
  position:set(45, -1)
  position:set(46, 1)
  position:set(55, 1)
  position:set(56, -1)
  return position
end

function Position:change_sides()
  self.side = -self.side
end

function Position:set(square, disc)
  self.signature = self.signature + (disc - self.board[square]) * KEYS[square]
  self.board[square] = disc
end

function Position:captures(square, direction, side)
  local board, next, count = self.board, square + direction, 0
  while board[next] == -side do
    next = next + direction
    count = count + 1
  end
  return board[next] == side and count or 0
end

function Position:allows(square, side)
  if self.board[square] ~= 0 then return false end
  for i = 1, 8 do
    if self:captures(square, DIRECTIONS[i], side) > 0 then return true end
  end
  return false
end

function Position:play(square)
  for i = 1, 8 do
    local direction = DIRECTIONS[i]
    for step = 1, self:captures(square, direction, self.side) do
      local captured = square + step * direction
      self:set(captured, self.side)
      self.flips = self.flips + 1
      self.flipped[self.flips] = captured
    end
  end
  self:set(square, self.side)
  self:change_sides()
end

function Position:take_back(square, flips)
  while self.flips > flips do
    self:set(self.flipped[self.flips], self.side)
    self.flips = self.flips - 1
  end
  self:set(square, 0)
  self:change_sides()
end

function Position:estimate()
  local score = 0
  for i = 1, 64 do
    local square = SQUARES[i]
    local disc = self.board[square]
    if disc == 0 then
      if self:allows(square, 1) then score = score + 8 end
      if self:allows(square, -1) then score = score - 8 end
    else
      score = score + disc * WEIGHTS[square]
    end
  end
  return self.side == 1 and score or -score
end

function Position:final_score()
  local lead = 0
  for i = 1, 64 do lead = lead + self.board[SQUARES[i]] end
  return 1000 * (self.side == 1 and lead or -lead)
end

function Position:moves(favourite)
  local moves = false
  for i = 1, 64 do
    local square = SQUARES[i]
    if self:allows(square, self.side) then
      moves = with_move(moves, square, square == favourite and 1000 or WEIGHTS[square])
    end
  end
  return moves
end

-- Passes if the side to move must.
function Position:can_go_on()
  if self:moves(0) then return true end
  self:change_sides()
  return self:moves(0) ~= false
end

function Position:any_move(random)
  local moves = self:moves(0)
  for _ = 1, random(4) - 1 do moves = moves.rest or moves end
  return moves.square
end

local Search = {}
Search.__index = Search

function Search.new()
  return setmetatable({ memory = filled(4093, false), searched = 0 }, Search)
end

function Search:recall(position)
  local entry = self.memory[abs(position.signature) % 4093 + 1]
  return entry and entry.signature == position.signature and entry.square or 0
end

function Search:remember(square, position)
  self.memory[abs(position.signature) % 4093 + 1] = { signature = position.signature, square = square }
end

function Search:score(position, depth, alpha, beta, passed)
  self.searched = self.searched + 1
  if depth == 0 then return position:estimate() end
  local moves = position:moves(self:recall(position))
  if not moves then
    if passed then return position:final_score() end
    position:change_sides()
    local score = -self:score(position, depth, -beta, -alpha, true)
    position:change_sides()
    return score
  end
  local best, best_square, flips = -100000, 0, position.flips
  while moves and best < beta do
    position:play(moves.square)
    local score = -self:score(position, depth - 1, -beta, -max(alpha, best), false)
    position:take_back(moves.square, flips)
    if score > best then best, best_square = score, moves.square end
    moves = moves.rest
  end
  self:remember(best_square, position)
  return best
end

local random = new_random()
fill_tables(random)
local search, position, checksum = Search.new(), Position.new(), 0
for turn = 1, tonumber(arg[1]) do
  if not position:can_go_on() then position = Position.new() end
  for depth = 1, min(turn, 4) do
    local score = search:score(position, depth, -100000, 100000, false)
    checksum = (checksum * 31 + abs(score) + search.searched) % 1000003
  end
  position:play(random(8) == 1 and position:any_move(random) or search:recall(position))
end
print(checksum)
