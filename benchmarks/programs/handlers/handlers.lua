-- Handlers: every turn sets one up, and one turn in 32 raises an error two calls below it.

local function check(reading)
  if reading == 0 then error({ penalty = 7 }) end
  return reading
end

local function score(turn) return check(turn % 32) + 1 end

local total = 0
for turn = 1, tonumber(arg[1]) do
  local ok, result = pcall(score, turn)
  total = total + (ok and result or result.penalty)
end
print(total)
