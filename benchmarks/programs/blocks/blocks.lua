-- Recursion through closures alone: the middle of a row of Pascal's triangle.

local function main(n)
  local function choose(row, k)
    if k == 0 or k == row then return 1 end
    return choose(row - 1, k - 1) + choose(row - 1, k)
  end
  return choose(n, math.floor(n / 2))
end

print(main(tonumber(arg[1])))
