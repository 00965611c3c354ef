-- A lock is released after every turn, however the turn ends. One turn in 8 leaves early.

local Account = {}
Account.__index = Account

function Account:lock() self.locks = self.locks + 1 end

function Account:unlock() self.locks = self.locks - 1 end

local function credit(account, amount)
  if amount == 0 then return false end
  account.balance = account.balance + amount
  return true
end

function Account:deposit(amount)
  self:lock()
  local ok, result = pcall(credit, self, amount)
  self:unlock()
  if not ok then error(result, 0) end
  return result
end

local account, refused = setmetatable({ locks = 0, balance = 0 }, Account), 0
for turn = 1, tonumber(arg[1]) do
  if not account:deposit(turn % 8) then refused = refused + 1 end
end
print(account.balance + refused + account.locks)
