-- Bounce, after Are We Fast Yet: 100 balls take 50 steps in a box. Counts the bounces, n times over.

local abs = math.abs

local function new_random()
  local seed = 74755
  return function()
    seed = (seed * 1309 + 13849) % 65536
    return seed
  end
end

local Ball = {}
Ball.__index = Ball

function Ball.new(random)
  local ball = { x = random() % 500, y = random() % 500, dx = random() % 300 - 150, dy = random() % 300 - 150 }
  return setmetatable(ball, Ball)
end

function Ball:step()
  local bounced = false
  self.x = self.x + self.dx
  self.y = self.y + self.dy
  if self.x > 500 then self.x, self.dx, bounced = 500, -abs(self.dx), true end
  if self.x < 0 then self.x, self.dx, bounced = 0, abs(self.dx), true end
  if self.y > 500 then self.y, self.dy, bounced = 500, -abs(self.dy), true end
  if self.y < 0 then self.y, self.dy, bounced = 0, abs(self.dy), true end
  return bounced
end

local function count_bounces()
  local random, balls, bounces = new_random(), {}, 0
  for i = 1, 100 do balls[i] = Ball.new(random) end
  for _ = 1, 50 do
    for i = 1, #balls do
      if balls[i]:step() then bounces = bounces + 1 end
    end
  end
  return bounces
end

local result
for _ = 1, tonumber(arg[1]) do result = count_bounces() end
print(result)
