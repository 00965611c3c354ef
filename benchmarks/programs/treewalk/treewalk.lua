-- An interpreter over trees, for a small Lisp. treewalk.smi explains the program and the result.

local floor = math.floor

local function class()
  local methods = {}
  methods.__index = methods
  return methods
end

-- The Lisp program holds numbers, Booleans, pairs { head, tail } and procedures. The empty list is false.
-- A frame is { slots, parent }.

local Procedure = class()

function Procedure:apply(arguments)
  return self.body:evaluate({ slots = arguments, parent = self.frame })
end

local function up(frame, depth)
  for _ = 1, depth do frame = frame.parent end
  return frame
end

-- The tree.

local Constant = class()

function Constant:evaluate()
  return self.constant
end

-- All uses of one name share this node.
local Global = class()

function Global:evaluate()
  return self.binding
end

local Local = class()

function Local:evaluate(frame)
  return up(frame, self.depth).slots[self.index]
end

function Local:assign(value, frame)
  up(frame, self.depth).slots[self.index] = value
  return value
end

local Conditional = class()

function Conditional.new(nodes)
  return setmetatable({ test = nodes[1], consequent = nodes[2], alternative = nodes[3] }, Conditional)
end

function Conditional:evaluate(frame)
  if self.test:evaluate(frame) then return self.consequent:evaluate(frame) end
  return self.alternative:evaluate(frame)
end

local Sequence = class()

function Sequence.new(nodes)
  return setmetatable({ steps = nodes }, Sequence)
end

function Sequence:evaluate(frame)
  local steps, result = self.steps, false
  for i = 1, #steps do result = steps[i]:evaluate(frame) end
  return result
end

local Application = class()

function Application.new(nodes)
  local callee = table.remove(nodes, 1)
  return setmetatable({ callee = callee, arguments = nodes }, Application)
end

function Application:evaluate(frame)
  local procedure, arguments, values = self.callee:evaluate(frame), self.arguments, {}
  for i = 1, #arguments do values[i] = arguments[i]:evaluate(frame) end
  return procedure:apply(values)
end

local function unary()
  local methods = class()
  function methods.new(nodes) return setmetatable({ operand = nodes[1] }, methods) end
  return methods
end

local function binary()
  local methods = class()
  function methods.new(nodes) return setmetatable({ left = nodes[1], right = nodes[2] }, methods) end
  return methods
end

local Lambda = unary()

function Lambda:evaluate(frame)
  return setmetatable({ body = self.operand, frame = frame }, Procedure)
end

local Head = unary()

function Head:evaluate(frame)
  return self.operand:evaluate(frame).head
end

local Tail = unary()

function Tail:evaluate(frame)
  return self.operand:evaluate(frame).tail
end

local IsEmpty = unary()

function IsEmpty:evaluate(frame)
  return not self.operand:evaluate(frame)
end

local Floor = unary()

function Floor:evaluate(frame)
  return floor(self.operand:evaluate(frame))
end

local Add = binary()

function Add:evaluate(frame)
  return self.left:evaluate(frame) + self.right:evaluate(frame)
end

local Subtract = binary()

function Subtract:evaluate(frame)
  return self.left:evaluate(frame) - self.right:evaluate(frame)
end

local Multiply = binary()

function Multiply:evaluate(frame)
  return self.left:evaluate(frame) * self.right:evaluate(frame)
end

local Divide = binary()

function Divide:evaluate(frame)
  return self.left:evaluate(frame) / self.right:evaluate(frame)
end

local Modulo = binary()

function Modulo:evaluate(frame)
  return self.left:evaluate(frame) % self.right:evaluate(frame)
end

local Less = binary()

function Less:evaluate(frame)
  return self.left:evaluate(frame) < self.right:evaluate(frame)
end

local Equal = binary()

function Equal:evaluate(frame)
  return self.left:evaluate(frame) == self.right:evaluate(frame)
end

local Cons = binary()

function Cons:evaluate(frame)
  return { head = self.left:evaluate(frame), tail = self.right:evaluate(frame) }
end

local Assignment = binary()

function Assignment:evaluate(frame)
  return self.left:assign(self.right:evaluate(frame), frame)
end

local Let = binary()

function Let:evaluate(frame)
  return self.right:evaluate({ slots = { self.left:evaluate(frame) }, parent = frame })
end

local Loop = binary()

function Loop:evaluate(frame)
  while self.left:evaluate(frame) do self.right:evaluate(frame) end
  return false
end

-- From text to forms, which are numbers, names and lists of forms.
local function read_forms(next_word)
  local forms = {}
  for word in next_word do
    if word == ")" then break end
    forms[#forms + 1] = word == "(" and read_forms(next_word) or word:match("^%d") and tonumber(word) or word
  end
  return forms
end

local OPERATORS = {
  ["if"] = Conditional, ["do"] = Sequence, set = Assignment, ["while"] = Loop, head = Head, tail = Tail,
  ["empty?"] = IsEmpty, floor = Floor, ["+"] = Add, ["-"] = Subtract, ["*"] = Multiply, ["/"] = Divide,
  mod = Modulo, ["<"] = Less, ["="] = Equal, cons = Cons,
}

-- From forms to trees. A scope has the names of one frame, and the scope outside it.
local Lisp = class()

function Lisp.new()
  return setmetatable({ globals = {} }, Lisp)
end

function Lisp:global(name)
  self.globals[name] = self.globals[name] or setmetatable({ binding = false }, Global)
  return self.globals[name]
end

function Lisp:load(text)
  for _, definition in ipairs(read_forms(text:gsub("[()]", " %0 "):gmatch("%S+"))) do
    self:global(definition[2]).binding = self:analyse(definition[3], nil):evaluate(false)
  end
end

function Lisp:variable(name, scope)
  local depth = 0
  while scope do
    for index, each in ipairs(scope.names) do
      if each == name then return setmetatable({ depth = depth, index = index }, Local) end
    end
    scope, depth = scope.outer, depth + 1
  end
  return self:global(name)
end

function Lisp:analyse(form, scope)
  if type(form) == "number" then return setmetatable({ constant = form }, Constant) end
  if form == "empty" then return setmetatable({ constant = false }, Constant) end
  if type(form) == "string" then return self:variable(form, scope) end
  if form[1] == "lambda" then return Lambda.new({ self:analyse(form[3], { names = form[2], outer = scope }) }) end
  if form[1] == "let" then
    return Let.new({ self:analyse(form[3], scope), self:analyse(form[4], { names = { form[2] }, outer = scope }) })
  end
  local operator, nodes = OPERATORS[form[1]], {}
  for i = operator and 2 or 1, #form do nodes[#nodes + 1] = self:analyse(form[i], scope) end
  return (operator or Application).new(nodes)
end

local PROGRAM = [[
(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))

(define randoms (lambda (count seed)
  (if (= count 0) empty (cons seed (randoms (- count 1) (mod (+ (* seed 75) 74) 65537))))))
(define map (lambda (f list) (if (empty? list) empty (cons (f (head list)) (map f (tail list))))))
(define fold (lambda (f total list) (if (empty? list) total (fold f (f total (head list)) (tail list)))))
(define alternate (lambda (list)
  (if (empty? list) empty (cons (head list) (if (empty? (tail list)) empty (alternate (tail (tail list))))))))
(define merge (lambda (a b)
  (if (empty? a) b (if (empty? b) a
    (if (< (head b) (head a)) (cons (head b) (merge a (tail b))) (cons (head a) (merge (tail a) b)))))))
(define sort (lambda (list)
  (if (empty? (tail list)) list (merge (sort (alternate list)) (sort (alternate (tail list)))))))
(define digest (lambda (size)
  (fold (lambda (total x) (mod (+ (* total 31) x) 10007)) 0
    (map (lambda (x) (+ x size)) (sort (randoms (* size 5) size))))))

(define prime? (lambda (n) (let divisor 2 (do
  (while (if (< n (* divisor divisor)) (< 1 0) (< 0 (mod n divisor))) (set divisor (+ divisor 1)))
  (< n (* divisor divisor))))))
(define primes (lambda (limit) (let count 0 (do
  (while (< 1 limit) (do (if (prime? limit) (set count (+ count 1)) 0) (set limit (- limit 1))))
  count))))

(define root (lambda (x) (let guess 1.0 (let turns 6 (do
  (while (< 0 turns) (do (set guess (* 0.5 (+ guess (/ x guess)))) (set turns (- turns 1))))
  guess)))))
(define integrate (lambda (f steps) (let sum 0.0 (let step 0 (do
  (while (< step steps) (do (set sum (+ sum (f (/ (+ step 0.5) steps)))) (set step (+ step 1))))
  (/ sum steps))))))
(define pi (lambda (steps) (* 4 (integrate (lambda (x) (root (- 1 (* x x)))) steps))))

(define main (lambda (size)
  (+ (+ (fib (+ 5 (floor (/ size 2)))) (digest size))
     (+ (primes (* size 12)) (floor (* 100000 (pi (* size 6))))))))
]]

local lisp = Lisp.new()
lisp:load(PROGRAM)
local entry, checksum = lisp:global("main"):evaluate(false), 0
for round = 0, tonumber(arg[1]) - 1 do checksum = (checksum * 31 + entry:apply({ round % 20 + 1 })) % 1000003 end
print(checksum)
