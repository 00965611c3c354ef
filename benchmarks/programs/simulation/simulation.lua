-- A simulation of a factory, event by event. simulation.smi explains the model and the result.

local abs, floor, max, sqrt = math.abs, math.floor, math.max, math.sqrt

-- A class starts with a copy of its parent's methods.
local function class(parent)
  local methods = {}
  for name, method in pairs(parent or {}) do methods[name] = method end
  methods.__index = methods
  return methods
end

local Chance = class()

function Chance:new()
  return setmetatable({ seed = 2018 }, self)
end

function Chance:next()
  self.seed = self.seed * 16807 % 2147483647
  return self.seed / 2147483647
end

function Chance:duration(mean)
  return mean * 1.5 * sqrt(self:next())
end

function Chance:gap(mean)
  local draw = self:next()
  return mean * 3 * (draw * draw)
end

local Tally = class()

function Tally:new()
  return setmetatable({ count = 0, sum = 0, squares = 0, largest = 0 }, self)
end

function Tally:record(sample)
  self.count = self.count + 1
  self.sum = self.sum + sample
  self.squares = self.squares + sample * sample
  self.largest = max(self.largest, sample)
end

function Tally:digest()
  if self.count == 0 then return 0 end
  local mean = self.sum / self.count
  local deviation = sqrt(abs(self.squares / self.count - mean * mean))
  return self.count + floor(1000 * (mean + deviation + self.largest))
end

local Entry = class()

function Entry:new(time, serial, event)
  return setmetatable({ time = time, serial = serial, event = event }, self)
end

function Entry:precedes(other)
  return self.time < other.time or (self.time == other.time and self.serial < other.serial)
end

-- A binary heap of entries, with the earliest at the top.
local Agenda = class()

function Agenda:new()
  return setmetatable({ heap = {}, size = 0 }, self)
end

function Agenda:add(entry)
  self.size = self.size + 1
  local heap, index = self.heap, self.size
  while index > 1 and entry:precedes(heap[floor(index / 2)]) do
    heap[index] = heap[floor(index / 2)]
    index = floor(index / 2)
  end
  heap[index] = entry
end

function Agenda:take_earliest()
  local earliest, last = self.heap[1], self.heap[self.size]
  self.heap[self.size] = nil
  self.size = self.size - 1
  if self.size > 0 then self:sink(last) end
  return earliest
end

function Agenda:sink(entry)
  local heap, size, index = self.heap, self.size, 1
  while 2 * index <= size do
    local child = 2 * index
    if child < size and heap[child + 1]:precedes(heap[child]) then child = child + 1 end
    if entry:precedes(heap[child]) then break end
    heap[index] = heap[child]
    index = child
  end
  heap[index] = entry
end

local Job = class()

function Job:new(product, ordered)
  return setmetatable({ product = product, ordered = ordered, queued = ordered, stage = 1 }, self)
end

function Job:step()
  return self.product.route[self.stage]
end

function Job:is_finished()
  return self.stage > #self.product.route
end

-- Events. Each is about one subject: a product, a job or a station.

local Event = class()

function Event:new(subject)
  return setmetatable({ subject = subject }, self)
end

local Order, Delivery, Completion = class(Event), class(Event), class(Event)
local Breakdown, Repair, Audit = class(Event), class(Event), class(Event)

function Order:happen(factory)
  factory:open(Job:new(self.subject, factory.now))
  factory:schedule(Order:new(self.subject), factory.chance:gap(self.subject.gap))
end

function Delivery:happen(factory)
  factory:station_for(self.subject):receive(self.subject, factory)
end

function Completion:happen(factory)
  local job = self.subject
  local station = factory:station_for(job)
  station:release(factory)
  job.stage = station:passes(job, factory) and job.stage + 1 or 1
  if job:is_finished() then factory:close(job) else factory:send(job) end
end

function Breakdown:happen(factory)
  if self.subject:seize() then
    factory:schedule(Repair:new(self.subject), factory.chance:duration(6))
  else
    factory:schedule(Breakdown:new(self.subject), 2)
  end
end

function Repair:happen(factory)
  self.subject:release(factory)
  factory:schedule(Breakdown:new(self.subject), factory.chance:gap(300))
end

function Audit:happen(factory)
  factory:audit()
  factory:schedule(Audit:new(false), 30)
end

-- The factory.

local function new_product(name, gap, is_urgent, steps)
  local route = {}
  for i = 1, #steps, 2 do route[#route + 1] = { station = steps[i], minutes = steps[i + 1] } end
  return { name = name, gap = gap, is_urgent = is_urgent, route = route }
end

local Station = class()

function Station:new(machines)
  return setmetatable({ idle = machines, queue = {}, waits = Tally:new() }, self)
end

function Station:passes()
  return true
end

function Station:seize()
  if self.idle == 0 then return false end
  self.idle = self.idle - 1
  return true
end

function Station:receive(job, factory)
  job.queued = factory.now
  if self:seize() then
    self:start(job, factory)
  elseif job.product.is_urgent then
    table.insert(self.queue, 1, job)
  else
    self.queue[#self.queue + 1] = job
  end
end

function Station:release(factory)
  if #self.queue == 0 then self.idle = self.idle + 1 else self:start(table.remove(self.queue, 1), factory) end
end

function Station:start(job, factory)
  self.waits:record(factory.now - job.queued)
  factory:schedule(Completion:new(job), factory.chance:duration(job:step().minutes))
end

local Inspection = class(Station)

function Inspection:passes(job, factory)
  return job.product.is_urgent or factory.chance:next() > 0.08
end

local Factory = class()

function Factory:new()
  local factory = setmetatable({
    now = 0, scheduled = 0, agenda = Agenda:new(), chance = Chance:new(),
    stations = {}, open_jobs = {}, lead_times = {}, late_jobs = Tally:new(), backlogs = Tally:new(),
  }, self)
  factory:schedule(Audit:new(false), 30)
  return factory
end

function Factory:install(station, name)
  self.stations[name] = station
  self:schedule(Breakdown:new(station), self.chance:gap(300))
end

function Factory:offer(product)
  self.lead_times[product.name] = Tally:new()
  self:schedule(Order:new(product), self.chance:gap(product.gap))
end

function Factory:schedule(event, delay)
  self.scheduled = self.scheduled + 1
  self.agenda:add(Entry:new(self.now + delay, self.scheduled, event))
end

function Factory:station_for(job)
  return self.stations[job:step().station]
end

function Factory:send(job)
  self:schedule(Delivery:new(job), self.chance:duration(0.5))
end

function Factory:open(job)
  self.open_jobs[job] = true
  self:send(job)
end

function Factory:close(job)
  self.open_jobs[job] = nil
  self.lead_times[job.product.name]:record(self.now - job.ordered)
end

function Factory:audit()
  local late, backlog = 0, 0
  for job in pairs(self.open_jobs) do
    if self.now - job.ordered > 40 then late = late + 1 end
  end
  self.late_jobs:record(late)
  for _, station in pairs(self.stations) do backlog = backlog + #station.queue end
  self.backlogs:record(backlog)
end

function Factory:run_until(last)
  while self.now < last do
    local entry = self.agenda:take_earliest()
    self.now = entry.time
    entry.event:happen(self)
  end
end

function Factory:digest()
  local sum = self.scheduled + self.late_jobs:digest() + self.backlogs:digest()
  for _, tally in pairs(self.lead_times) do sum = sum + tally:digest() end
  for _, station in pairs(self.stations) do sum = sum + station.waits:digest() end
  return sum
end

local factory = Factory:new()
local MACHINES = { { "saw", 1 }, { "lathe", 2 }, { "mill", 3 }, { "drill", 1 }, { "grinder", 1 }, { "paint", 1 } }
for _, each in ipairs(MACHINES) do factory:install(Station:new(each[2]), each[1]) end
factory:install(Inspection:new(1), "test")
factory:offer(new_product("gear", 4, false, { "lathe", 3, "mill", 4, "test", 1.2 }))
factory:offer(new_product("shaft", 6, false, { "saw", 3.5, "lathe", 4, "grinder", 3.5, "test", 1 }))
factory:offer(new_product("housing", 9, false, { "saw", 2, "mill", 6, "drill", 5, "paint", 6, "test", 2 }))
factory:offer(new_product("spare", 20, true, { "lathe", 2, "drill", 3, "test", 1 }))
factory:run_until(100 * tonumber(arg[1]))
print(factory:digest())
