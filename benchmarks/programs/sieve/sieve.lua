-- Sieve, after Are We Fast Yet: counts the primes up to 5000, n times over.

local function count_primes(limit)
  local is_prime, count = {}, 0
  for i = 1, limit do is_prime[i] = true end
  for i = 2, limit do
    if is_prime[i] then
      count = count + 1
      for multiple = i + i, limit, i do is_prime[multiple] = false end
    end
  end
  return count
end

local result
for _ = 1, tonumber(arg[1]) do result = count_primes(5000) end
print(result)
