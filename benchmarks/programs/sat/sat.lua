-- A SAT solver that learns clauses from its conflicts. sat.smi explains the algorithm and the result.

local floor, min = math.floor, math.min

local function filled(size, value)
  local items = {}
  for i = 1, size do items[i] = value end
  return items
end

-- A heap of variables, with the most active at the top.
local Order = {}
Order.__index = Order

function Order.new(variables)
  local order = { heap = {}, count = 0, positions = filled(variables, 0), activities = filled(variables, 0) }
  order.increment = 1024
  setmetatable(order, Order)
  for variable = 1, variables do order:offer(variable) end
  return order
end

function Order:place(variable, position)
  self.heap[position] = variable
  self.positions[variable] = position
end

function Order:raise(variable, position)
  local heap, activities = self.heap, self.activities
  local activity = activities[variable]
  while position > 1 do
    local parent = floor(position / 2)
    if activities[heap[parent]] >= activity then break end
    self:place(heap[parent], position)
    position = parent
  end
  self:place(variable, position)
end

function Order:sink_from_top(variable)
  local heap, activities, count = self.heap, self.activities, self.count
  local position, activity = 1, activities[variable]
  while position * 2 <= count do
    local child = position * 2
    if child < count and activities[heap[child + 1]] > activities[heap[child]] then child = child + 1 end
    if activities[heap[child]] <= activity then break end
    self:place(heap[child], position)
    position = child
  end
  self:place(variable, position)
end

function Order:offer(variable)
  if self.positions[variable] == 0 then
    self.count = self.count + 1
    self:raise(variable, self.count)
  end
end

function Order:take_most_active()
  local top, moved = self.heap[1], self.heap[self.count]
  self.count = self.count - 1
  self.positions[top] = 0
  if self.count > 0 then self:sink_from_top(moved) end
  return top
end

function Order:bump(variable)
  self.activities[variable] = self.activities[variable] + self.increment
  local position = self.positions[variable]
  if position > 0 then self:raise(variable, position) end
end

function Order:decay()
  self.increment = self.increment + floor(self.increment / 16)
  if self.increment > 16777216 then
    self.increment = floor(self.increment / 16384)
    local activities = self.activities
    for variable = 1, #activities do activities[variable] = floor(activities[variable] / 16384) end
  end
end

local function luby(index)
  local power = 1
  while 2 * power - 1 < index do power = 2 * power end
  if 2 * power - 1 == index then return power end
  return luby(index - power + 1)
end

local Solver = {}
Solver.__index = Solver

function Solver.new(variables)
  local mirror, watchers, phases = 2 * variables + 1, {}, {}
  for literal = 1, 2 * variables do watchers[literal] = {} end
  for variable = 1, variables do phases[variable] = mirror - variable end
  return setmetatable({
    mirror = mirror,
    truths = filled(2 * variables, 0),
    watchers = watchers,
    levels = filled(variables, 0),
    reasons = filled(variables, false),
    phases = phases,
    seen = filled(variables, false),
    trail = {},
    assigned = 0,
    marks = {},
    level = 0,
    order = Order.new(variables),
    propagated = 0,
    conflicts = 0,
  }, Solver)
end

function Solver:variable_of(literal) return min(literal, self.mirror - literal) end

function Solver:level_of(literal) return self.levels[self:variable_of(literal)] end

function Solver:add_watcher(literal, clause)
  local clauses = self.watchers[literal]
  clauses[#clauses + 1] = clause
end

function Solver:watch(clause)
  self:add_watcher(clause[1], clause)
  self:add_watcher(clause[2], clause)
end

function Solver:assign(literal, reason)
  local variable = self:variable_of(literal)
  self.truths[literal], self.truths[self.mirror - literal] = 1, -1
  self.levels[variable] = self.level
  self.reasons[variable] = reason
  self.assigned = self.assigned + 1
  self.trail[self.assigned] = literal
end

function Solver:backtrack_to(level)
  if self.level <= level then return end
  local mark = self.marks[level + 1]
  for index = self.assigned, mark + 1, -1 do
    local literal = self.trail[index]
    local variable = self:variable_of(literal)
    self.truths[literal], self.truths[self.mirror - literal] = 0, 0
    self.phases[variable] = literal
    self.order:offer(variable)
  end
  self.level, self.assigned, self.propagated = level, mark, mark
end

function Solver:rewatch(clause, falsified)
  local truths = self.truths
  if clause[1] == falsified then clause[1], clause[2] = clause[2], falsified end
  if truths[clause[1]] == 1 then return false end
  for index = 3, #clause do
    local literal = clause[index]
    if truths[literal] >= 0 then
      clause[2], clause[index] = literal, falsified
      self:add_watcher(literal, clause)
      return true
    end
  end
  return false
end

function Solver:visit_watchers_of(falsified)
  local clauses, kept, conflict = self.watchers[falsified], 0, nil
  local count = #clauses
  for index = 1, count do
    local clause = clauses[index]
    if conflict or not self:rewatch(clause, falsified) then
      kept = kept + 1
      clauses[kept] = clause
      if not conflict then
        local truth = self.truths[clause[1]]
        if truth == 0 then
          self:assign(clause[1], clause)
        elseif truth < 0 then
          conflict = clause
        end
      end
    end
  end
  for index = count, kept + 1, -1 do clauses[index] = nil end
  return conflict
end

function Solver:propagate()
  while self.propagated < self.assigned do
    self.propagated = self.propagated + 1
    local conflict = self:visit_watchers_of(self.mirror - self.trail[self.propagated])
    if conflict then return conflict end
  end
  return nil
end

function Solver:is_news(literal)
  local variable = self:variable_of(literal)
  return not self.seen[variable] and self.levels[variable] > 0
end

function Solver:is_needed(literal)
  local reason = self.reasons[self:variable_of(literal)]
  if not reason then return true end
  for i = 1, #reason do
    if self:is_news(reason[i]) then return true end
  end
  return false
end

function Solver:analyze(clause)
  local seen, trail = self.seen, self.trail
  local earlier, pivot, pending, index = {}, 0, 0, self.assigned
  repeat
    for i = 1, #clause do
      local literal = clause[i]
      if literal ~= pivot and self:is_news(literal) then
        local variable = self:variable_of(literal)
        seen[variable] = true
        self.order:bump(variable)
        if self.levels[variable] == self.level then
          pending = pending + 1
        else
          earlier[#earlier + 1] = literal
        end
      end
    end
    while not seen[self:variable_of(trail[index])] do index = index - 1 end
    pivot = trail[index]
    seen[self:variable_of(pivot)] = false
    clause = self.reasons[self:variable_of(pivot)]
    pending = pending - 1
  until pending == 0
  local learnt = { self.mirror - pivot }
  for i = 1, #earlier do
    if self:is_needed(earlier[i]) then learnt[#learnt + 1] = earlier[i] end
  end
  for i = 1, #earlier do seen[self:variable_of(earlier[i])] = false end
  return learnt
end

function Solver:learn(clause)
  if #clause == 1 then
    self:backtrack_to(0)
    return self:assign(clause[1], false)
  end
  for index = 3, #clause do
    if self:level_of(clause[index]) > self:level_of(clause[2]) then
      clause[2], clause[index] = clause[index], clause[2]
    end
  end
  self:backtrack_to(self:level_of(clause[2]))
  self:watch(clause)
  self:assign(clause[1], clause)
end

function Solver:decide()
  while self.order.count > 0 do
    local variable = self.order:take_most_active()
    if self.truths[variable] == 0 then
      self.level = self.level + 1
      self.marks[self.level] = self.assigned
      self:assign(self.phases[variable], false)
      return true
    end
  end
  return false
end

function Solver:search_until(conflict_limit)
  while true do
    local conflict = self:propagate()
    if conflict then
      self.conflicts = self.conflicts + 1
      if self.level == 0 then return false end
      self:learn(self:analyze(conflict))
      self.order:decay()
    elseif self.conflicts >= conflict_limit then
      return nil
    elseif not self:decide() then
      return true
    end
  end
end

function Solver:solve(formula)
  for i = 1, #formula do self:watch(formula[i]) end
  local restarts = 0
  while true do
    restarts = restarts + 1
    local answer = self:search_until(self.conflicts + 50 * luby(restarts))
    if answer ~= nil then return answer end
    self:backtrack_to(0)
  end
end

function Solver:satisfies(formula)
  local truths = self.truths
  for _, clause in ipairs(formula) do
    if truths[clause[1]] ~= 1 and truths[clause[2]] ~= 1 and truths[clause[3]] ~= 1 then return false end
  end
  return true
end

local function new_random()
  local seed = 2018
  return function(limit)
    seed = seed * 16807 % 2147483647
    return seed % limit + 1
  end
end

local function random_clause(variables, random)
  local clause = { 0, 0, 0 }
  for index = 1, 3 do
    local variable
    repeat variable = random(variables) until variable ~= clause[1] and variable ~= clause[2]
    clause[index] = variable
  end
  for index = 1, 3 do
    if random(2) ~= 1 then clause[index] = 2 * variables + 1 - clause[index] end
  end
  return clause
end

local random, conflicts, satisfiable = new_random(), 0, 0
for round = 1, tonumber(arg[1]) do
  local variables, formula = min(10 * round + 5, 100), {}
  for i = 1, floor(variables * 426 / 100) do formula[i] = random_clause(variables, random) end
  local solver = Solver.new(variables)
  if solver:solve(formula) then
    assert(solver:satisfies(formula), "the model is wrong")
    satisfiable = satisfiable + 1
  end
  conflicts = conflicts + solver.conflicts
end
print(1000 * conflicts + satisfiable)
