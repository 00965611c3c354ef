-- Mutual recursion: Hofstadter's female and male sequences.

local male

local function female(n)
  if n == 0 then return 1 end
  return n - male(female(n - 1))
end

function male(n)
  if n == 0 then return 0 end
  return n - female(male(n - 1))
end

local n = tonumber(arg[1])
print(female(n) + male(n))
