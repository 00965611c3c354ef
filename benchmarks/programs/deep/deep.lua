-- Very deep recursion: 100 dives of about n frames, with work left to do on the way back.

local function depth(n)
  if n == 0 then return 0 end
  return depth(n - 1) + 1
end

local n, total = tonumber(arg[1]), 0
for dive = 1, 100 do total = total + depth(n + dive) end
print(total)
