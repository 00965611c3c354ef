-- A scanner and a recursive-descent parser for a language like C. parser.smi explains the input and the result.

local byte, sub, floor, min = string.byte, string.sub, math.floor, math.min

local function class()
  local methods = {}
  methods.__index = methods
  return methods
end

local function fail(problem, line)
  error({ problem = problem, line = line })
end

-- The scanner. Each keyword and each operator is a kind of token.

local KINDS = {}
for each in ("function let if else while return ( ) [ ] { } , ; . = ! || && == != < <= > >= + - * / %"):gmatch("%S+") do
  KINDS[each] = each
end

local LF, SPACE, HASH, AMPERSAND, QUOTE, DOT, EQUALS, BAR = byte("\n #&'.=|", 1, -1)

local function is_digit(code)
  return code >= 48 and code <= 57
end

local function is_letter(code)
  return (code >= 97 and code <= 122) or (code >= 65 and code <= 90)
end

local Scanner = class()

function Scanner.new(source)
  return setmetatable({ source = source, position = 1, line = 1 }, Scanner)
end

function Scanner:at_end()
  return self.position > #self.source
end

function Scanner:peek()
  return byte(self.source, self.position) or SPACE
end

function Scanner:advance()
  self.position = self.position + 1
end

function Scanner:text_from(start)
  return sub(self.source, start, self.position - 1)
end

function Scanner:token(kind, text)
  return { kind = kind, text = text, line = self.line }
end

function Scanner:skip_blanks()
  while not self:at_end() do
    local next = self:peek()
    if next == HASH then
      while not self:at_end() and self:peek() ~= LF do self:advance() end
    else
      if next > SPACE then return end
      if next == LF then self.line = self.line + 1 end
      self:advance()
    end
  end
end

function Scanner:next_token()
  self:skip_blanks()
  if self:at_end() then return self:token("end", "") end
  local first = self:peek()
  if is_letter(first) then return self:scan_word() end
  if is_digit(first) then return self:scan_number() end
  if first == QUOTE then return self:scan_string() end
  return self:scan_operator()
end

function Scanner:scan_word()
  local start = self.position
  while is_letter(self:peek()) or is_digit(self:peek()) do self:advance() end
  local text = self:text_from(start)
  return self:token(KINDS[text] or "name", text)
end

function Scanner:scan_number()
  local start = self.position
  while is_digit(self:peek()) or self:peek() == DOT do self:advance() end
  return self:token("number", self:text_from(start))
end

function Scanner:scan_string()
  self:advance()
  local start = self.position
  while self:peek() ~= QUOTE do
    if self:at_end() then fail("a string never ends", self.line) end
    self:advance()
  end
  local text = self:text_from(start)
  self:advance()
  return self:token("string", text)
end

function Scanner:scan_operator()
  local start = self.position
  self:advance()
  if self:peek() == EQUALS or self:peek() == AMPERSAND or self:peek() == BAR then self:advance() end
  local text = self:text_from(start)
  return self:token(KINDS[text] or fail("unknown operator " .. text, self.line), text)
end

-- The tree, and a survey of it that depends on its shape.

local Survey = class()

function Survey.new()
  return setmetatable({ checksum = 0, uses = {}, names = 0, total = 0 }, Survey)
end

function Survey:note(code)
  self.checksum = (self.checksum * 31 + code) % 1000003
end

function Survey:note_name(name)
  local count = (self.uses[name] or 0) + 1
  if count == 1 then self.names = self.names + 1 end
  self.uses[name] = count
  self:note(count)
end

function Survey:visit_all(nodes)
  self:note(#nodes)
  for i = 1, #nodes do nodes[i]:report_to(self) end
end

function Survey:result()
  return self.checksum + self.names + floor(self.total)
end

local NumberNode = class()

function NumberNode.new(number)
  return setmetatable({ number = number }, NumberNode)
end

function NumberNode:report_to(survey)
  survey:note(1)
  survey.total = survey.total + self.number
end

local StringNode = class()

function StringNode.new(text)
  return setmetatable({ text = text }, StringNode)
end

function StringNode:report_to(survey)
  survey:note(2)
  survey:note(#self.text)
end

local NameNode = class()

function NameNode.new(name)
  return setmetatable({ name = name }, NameNode)
end

function NameNode:report_to(survey)
  survey:note(3)
  survey:note_name(self.name)
end

local ListNode = class()

function ListNode.new(items)
  return setmetatable({ items = items }, ListNode)
end

function ListNode:report_to(survey)
  survey:note(4)
  survey:visit_all(self.items)
end

local UnaryNode = class()

function UnaryNode.new(operator, operand)
  return setmetatable({ operator = operator, operand = operand }, UnaryNode)
end

function UnaryNode:report_to(survey)
  survey:note(self.operator == "return" and 5 or 6)
  self.operand:report_to(survey)
end

local BinaryNode = class()

function BinaryNode.new(operator, left, right)
  return setmetatable({ operator = operator, left = left, right = right }, BinaryNode)
end

function BinaryNode:report_to(survey)
  survey:note(7)
  survey:note(#self.operator)
  self.left:report_to(survey)
  self.right:report_to(survey)
end

local CallNode = class()

function CallNode.new(callee, args)
  return setmetatable({ callee = callee, args = args }, CallNode)
end

function CallNode:report_to(survey)
  survey:note(8)
  self.callee:report_to(survey)
  survey:visit_all(self.args)
end

local IfNode = class()

function IfNode.new(test, consequent, alternative)
  return setmetatable({ test = test, consequent = consequent, alternative = alternative }, IfNode)
end

function IfNode:report_to(survey)
  survey:note(9)
  self.test:report_to(survey)
  survey:visit_all(self.consequent)
  if self.alternative then survey:visit_all(self.alternative) end
end

local WhileNode = class()

function WhileNode.new(test, body)
  return setmetatable({ test = test, body = body }, WhileNode)
end

function WhileNode:report_to(survey)
  survey:note(10)
  self.test:report_to(survey)
  survey:visit_all(self.body)
end

local FunctionNode = class()

function FunctionNode.new(name, parameters, body)
  return setmetatable({ name = name, parameters = parameters, body = body }, FunctionNode)
end

function FunctionNode:report_to(survey)
  survey:note_name(self.name)
  survey:visit_all(self.parameters)
  survey:visit_all(self.body)
end

-- The parser.

local PRECEDENCES = {}
for level, operators in ipairs({ "||", "&&", "== !=", "< <= > >=", "+ -", "* / %" }) do
  for each in operators:gmatch("%S+") do PRECEDENCES[each] = level end
end

local Parser = class()

function Parser.new(source)
  local scanner = Scanner.new(source)
  return setmetatable({ scanner = scanner, token = scanner:next_token() }, Parser)
end

function Parser:take()
  local taken = self.token
  self.token = self.scanner:next_token()
  return taken
end

function Parser:accept(kind)
  if self.token.kind ~= kind then return false end
  self:take()
  return true
end

function Parser:expect(kind)
  if self.token.kind ~= kind then fail("expected " .. kind, self.token.line) end
  return self:take()
end

function Parser:parse_file()
  local functions = {}
  while self.token.kind ~= "end" do functions[#functions + 1] = self:parse_function() end
  return functions
end

function Parser:parse_function()
  self:expect("function")
  local name = self:expect("name").text
  self:expect("(")
  return FunctionNode.new(name, self:parse_list_up_to(")"), self:parse_block())
end

function Parser:parse_block()
  local statements = {}
  self:expect("{")
  while not self:accept("}") do statements[#statements + 1] = self:parse_statement() end
  return statements
end

function Parser:parse_statement()
  if self:accept("if") then
    return IfNode.new(self:parse_expression(), self:parse_block(), self:accept("else") and self:parse_block())
  end
  if self:accept("while") then return WhileNode.new(self:parse_expression(), self:parse_block()) end
  local statement = self:parse_simple_statement()
  self:expect(";")
  return statement
end

function Parser:parse_simple_statement()
  if self:accept("return") then return UnaryNode.new("return", self:parse_expression()) end
  if self:accept("let") then
    local name = self:parse_name()
    self:expect("=")
    return BinaryNode.new("let", name, self:parse_expression())
  end
  local target = self:parse_expression()
  return self:accept("=") and BinaryNode.new("=", target, self:parse_expression()) or target
end

function Parser:parse_expression()
  return self:parse_above(0)
end

function Parser:parse_above(lowest)
  local left = self:parse_unary()
  while true do
    local level = PRECEDENCES[self.token.kind] or 0
    if level <= lowest then return left end
    left = BinaryNode.new(self:take().kind, left, self:parse_above(level))
  end
end

function Parser:parse_unary()
  if self.token.kind ~= "-" and self.token.kind ~= "!" then return self:parse_suffixes(self:parse_primary()) end
  return UnaryNode.new(self:take().kind, self:parse_unary())
end

function Parser:parse_suffixes(node)
  if self:accept("(") then return self:parse_suffixes(CallNode.new(node, self:parse_list_up_to(")"))) end
  if self:accept(".") then return self:parse_suffixes(BinaryNode.new("field", node, self:parse_name())) end
  if not self:accept("[") then return node end
  local index = self:parse_expression()
  self:expect("]")
  return self:parse_suffixes(BinaryNode.new("at", node, index))
end

function Parser:parse_primary()
  if self.token.kind == "number" then return NumberNode.new(tonumber(self:take().text)) end
  if self.token.kind == "string" then return StringNode.new(self:take().text) end
  if self:accept("[") then return ListNode.new(self:parse_list_up_to("]")) end
  if not self:accept("(") then return self:parse_name() end
  local inner = self:parse_expression()
  self:expect(")")
  return inner
end

function Parser:parse_name()
  return NameNode.new(self:expect("name").text)
end

function Parser:parse_list_up_to(closer)
  local items = {}
  while not self:accept(closer) do
    if #items > 0 then self:expect(",") end
    items[#items + 1] = self:parse_expression()
  end
  return items
end

-- Random files, from a grammar.

local RULES = {
  F = { "function N(N) B~~", "# what N does to N~function N(N, N) B~~" },
  B = { "{~S}", "{~SS}", "{~SSS}", "{~SSSSS}" },
  S = {
    "  let N = E;~", "  N = E;~", "  N(E, E);~", "  N[E] = E;~", "  return E;~",
    "  if E B~", "  if E B else B~", "  while E B~" },
  E = { "N", "L", "N", "E O E", "E O E", "E O E O E", "(E O E)", "N(E)", "N.N(E, E)", "N[E]", "-E", "!N", "[E, E]" },
  O = { "+", "*", "-", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||" },
  L = { "D", "D.DD", "DDD", "'N'", "'no N in the N'" },
  D = { "1", "2", "3", "4", "5", "6", "7", "8", "9", "0" },
  N = { "i", "countD", "total", "index", "nodeD", "buffer", "left", "right", "result", "width", "lookupDD", "x" },
}

local seed = 2018

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit + 1
end

local function expand(pattern, depth, out)
  for i = 1, #pattern do
    local each = sub(pattern, i, i)
    local choices = RULES[each]
    if choices then
      expand(choices[random(depth > 5 and 2 or #choices)], depth + 1, out)
    else
      out[#out + 1] = each == "~" and "\n" or each
    end
  end
end

local function random_file(number)
  local out = {}
  for _ = 1, number do expand("F", 0, out) end
  if number % 10 == 0 then out[#out + 1] = "function broken() { return 1 + ; }" end
  return table.concat(out)
end

local function survey_of(source)
  local parsed, answer = pcall(function() return Parser.new(source):parse_file() end)
  if not parsed then return answer.line or error(answer) end
  local survey = Survey.new()
  survey:visit_all(answer)
  return survey:result()
end

local n, files, checksum = tonumber(arg[1]), {}, 0
for number = 1, min(n, 20) do files[number] = random_file(number) end
for round = 0, n - 1 do checksum = (checksum * 31 + survey_of(files[round % 20 + 1])) % 1000003 end
print(checksum)
