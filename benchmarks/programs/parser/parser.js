// A scanner and a recursive-descent parser for a language like C. parser.smi explains the input and the result.
"use strict";

class ParseError extends Error {
  constructor(problem, line) {
    super(problem);
    this.line = line;
  }
}

// The scanner. Each keyword and each operator is a kind of token.

const KINDS = new Map([
  "function", "let", "if", "else", "while", "return", "(", ")", "[", "]", "{", "}", ",", ";", ".", "=", "!",
  "||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%",
].map((each) => [each, each]));

const LF = 10, SPACE = 32, HASH = 35, AMPERSAND = 38, QUOTE = 39, DOT = 46, EQUALS = 61, BAR = 124;

function isDigit(code) {
  return code >= 48 && code <= 57;
}

function isLetter(code) {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

class Scanner {
  constructor(source) {
    this.source = source;
    this.position = 0;
    this.line = 1;
  }

  atEnd() {
    return this.position >= this.source.length;
  }

  peek() {
    return this.atEnd() ? SPACE : this.source.charCodeAt(this.position);
  }

  token(kind, text) {
    return { kind, text, line: this.line };
  }

  skipBlanks() {
    while (!this.atEnd()) {
      const next = this.peek();
      if (next === HASH) {
        while (!this.atEnd() && this.peek() !== LF) this.position++;
      } else {
        if (next > SPACE) return;
        if (next === LF) this.line++;
        this.position++;
      }
    }
  }

  nextToken() {
    this.skipBlanks();
    if (this.atEnd()) return this.token("end", "");
    const first = this.peek();
    if (isLetter(first)) return this.scanWord();
    if (isDigit(first)) return this.scanNumber();
    if (first === QUOTE) return this.scanString();
    return this.scanOperator();
  }

  scanWord() {
    const start = this.position;
    while (isLetter(this.peek()) || isDigit(this.peek())) this.position++;
    const text = this.source.slice(start, this.position);
    return this.token(KINDS.get(text) ?? "name", text);
  }

  scanNumber() {
    const start = this.position;
    while (isDigit(this.peek()) || this.peek() === DOT) this.position++;
    return this.token("number", this.source.slice(start, this.position));
  }

  scanString() {
    const start = ++this.position;
    while (this.peek() !== QUOTE) {
      if (this.atEnd()) throw new ParseError("a string never ends", this.line);
      this.position++;
    }
    return this.token("string", this.source.slice(start, this.position++));
  }

  scanOperator() {
    const start = this.position++;
    if (this.peek() === EQUALS || this.peek() === AMPERSAND || this.peek() === BAR) this.position++;
    const text = this.source.slice(start, this.position);
    const kind = KINDS.get(text);
    if (kind === undefined) throw new ParseError(`unknown operator ${text}`, this.line);
    return this.token(kind, text);
  }
}

// The tree, and a survey of it that depends on its shape.

class Survey {
  checksum = 0;
  uses = new Map();
  total = 0;

  note(code) {
    this.checksum = (this.checksum * 31 + code) % 1000003;
  }

  noteName(name) {
    const count = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, count);
    this.note(count);
  }

  visitAll(nodes) {
    this.note(nodes.length);
    for (const node of nodes) node.reportTo(this);
  }

  result() {
    return this.checksum + this.uses.size + Math.floor(this.total);
  }
}

class NumberNode {
  constructor(number) {
    this.number = number;
  }

  reportTo(survey) {
    survey.note(1);
    survey.total += this.number;
  }
}

class StringNode {
  constructor(text) {
    this.text = text;
  }

  reportTo(survey) {
    survey.note(2);
    survey.note(this.text.length);
  }
}

class NameNode {
  constructor(name) {
    this.name = name;
  }

  reportTo(survey) {
    survey.note(3);
    survey.noteName(this.name);
  }
}

class ListNode {
  constructor(items) {
    this.items = items;
  }

  reportTo(survey) {
    survey.note(4);
    survey.visitAll(this.items);
  }
}

class UnaryNode {
  constructor(operator, operand) {
    this.operator = operator;
    this.operand = operand;
  }

  reportTo(survey) {
    survey.note(this.operator === "return" ? 5 : 6);
    this.operand.reportTo(survey);
  }
}

class BinaryNode {
  constructor(operator, left, right) {
    this.operator = operator;
    this.left = left;
    this.right = right;
  }

  reportTo(survey) {
    survey.note(7);
    survey.note(this.operator.length);
    this.left.reportTo(survey);
    this.right.reportTo(survey);
  }
}

class CallNode {
  constructor(callee, args) {
    this.callee = callee;
    this.args = args;
  }

  reportTo(survey) {
    survey.note(8);
    this.callee.reportTo(survey);
    survey.visitAll(this.args);
  }
}

class IfNode {
  constructor(test, consequent, alternative) {
    this.test = test;
    this.consequent = consequent;
    this.alternative = alternative;
  }

  reportTo(survey) {
    survey.note(9);
    this.test.reportTo(survey);
    survey.visitAll(this.consequent);
    if (this.alternative !== null) survey.visitAll(this.alternative);
  }
}

class WhileNode {
  constructor(test, body) {
    this.test = test;
    this.body = body;
  }

  reportTo(survey) {
    survey.note(10);
    this.test.reportTo(survey);
    survey.visitAll(this.body);
  }
}

class FunctionNode {
  constructor(name, parameters, body) {
    this.name = name;
    this.parameters = parameters;
    this.body = body;
  }

  reportTo(survey) {
    survey.noteName(this.name);
    survey.visitAll(this.parameters);
    survey.visitAll(this.body);
  }
}

// The parser.

const PRECEDENCES = new Map(
  ["||", "&&", "== !=", "< <= > >=", "+ -", "* / %"].flatMap((operators, index) =>
    operators.split(" ").map((each) => [KINDS.get(each), index + 1])),
);

class Parser {
  constructor(source) {
    this.scanner = new Scanner(source);
    this.token = this.scanner.nextToken();
  }

  take() {
    const taken = this.token;
    this.token = this.scanner.nextToken();
    return taken;
  }

  accept(kind) {
    if (this.token.kind !== kind) return false;
    this.take();
    return true;
  }

  expect(kind) {
    if (this.token.kind !== kind) throw new ParseError(`expected ${kind}`, this.token.line);
    return this.take();
  }

  parseFile() {
    const functions = [];
    while (this.token.kind !== "end") functions.push(this.parseFunction());
    return functions;
  }

  parseFunction() {
    this.expect("function");
    const name = this.expect("name").text;
    this.expect("(");
    return new FunctionNode(name, this.parseListUpTo(")"), this.parseBlock());
  }

  parseBlock() {
    const statements = [];
    this.expect("{");
    while (!this.accept("}")) statements.push(this.parseStatement());
    return statements;
  }

  parseStatement() {
    if (this.accept("if")) {
      return new IfNode(this.parseExpression(), this.parseBlock(), this.accept("else") ? this.parseBlock() : null);
    }
    if (this.accept("while")) return new WhileNode(this.parseExpression(), this.parseBlock());
    const statement = this.parseSimpleStatement();
    this.expect(";");
    return statement;
  }

  parseSimpleStatement() {
    if (this.accept("return")) return new UnaryNode("return", this.parseExpression());
    if (this.accept("let")) {
      const name = this.parseName();
      this.expect("=");
      return new BinaryNode("let", name, this.parseExpression());
    }
    const target = this.parseExpression();
    return this.accept("=") ? new BinaryNode("=", target, this.parseExpression()) : target;
  }

  parseExpression() {
    return this.parseAbove(0);
  }

  parseAbove(floor) {
    let left = this.parseUnary();
    let level;
    while ((level = PRECEDENCES.get(this.token.kind) ?? 0) > floor) {
      left = new BinaryNode(this.take().kind, left, this.parseAbove(level));
    }
    return left;
  }

  parseUnary() {
    if (this.token.kind !== "-" && this.token.kind !== "!") return this.parseSuffixes(this.parsePrimary());
    return new UnaryNode(this.take().kind, this.parseUnary());
  }

  parseSuffixes(node) {
    if (this.accept("(")) return this.parseSuffixes(new CallNode(node, this.parseListUpTo(")")));
    if (this.accept(".")) return this.parseSuffixes(new BinaryNode("field", node, this.parseName()));
    if (!this.accept("[")) return node;
    const index = this.parseExpression();
    this.expect("]");
    return this.parseSuffixes(new BinaryNode("at", node, index));
  }

  parsePrimary() {
    if (this.token.kind === "number") return new NumberNode(Number(this.take().text));
    if (this.token.kind === "string") return new StringNode(this.take().text);
    if (this.accept("[")) return new ListNode(this.parseListUpTo("]"));
    if (!this.accept("(")) return this.parseName();
    const inner = this.parseExpression();
    this.expect(")");
    return inner;
  }

  parseName() {
    return new NameNode(this.expect("name").text);
  }

  parseListUpTo(closer) {
    const items = [];
    while (!this.accept(closer)) {
      if (items.length > 0) this.expect(",");
      items.push(this.parseExpression());
    }
    return items;
  }
}

// Random files, from a grammar.

const RULES = {
  F: ["function N(N) B~~", "# what N does to N~function N(N, N) B~~"],
  B: ["{~S}", "{~SS}", "{~SSS}", "{~SSSSS}"],
  S: [
    "  let N = E;~", "  N = E;~", "  N(E, E);~", "  N[E] = E;~", "  return E;~",
    "  if E B~", "  if E B else B~", "  while E B~"],
  E: ["N", "L", "N", "E O E", "E O E", "E O E O E", "(E O E)", "N(E)", "N.N(E, E)", "N[E]", "-E", "!N", "[E, E]"],
  O: ["+", "*", "-", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||"],
  L: ["D", "D.DD", "DDD", "'N'", "'no N in the N'"],
  D: ["1", "2", "3", "4", "5", "6", "7", "8", "9", "0"],
  N: ["i", "countD", "total", "index", "nodeD", "buffer", "left", "right", "result", "width", "lookupDD", "x"],
};

class Author {
  seed = 2018;

  upTo(limit) {
    this.seed = (this.seed * 16807) % 2147483647;
    return ((this.seed % limit) | 0) + 1;
  }

  expand(pattern, depth, out) {
    for (const each of pattern) {
      const choices = RULES[each];
      if (choices === undefined) out.push(each === "~" ? "\n" : each);
      else this.expand(choices[this.upTo(depth > 5 ? 2 : choices.length) - 1], depth + 1, out);
    }
  }

  file(number) {
    const out = [];
    for (let i = 0; i < number; i++) this.expand("F", 0, out);
    if (number % 10 === 0) out.push("function broken() { return 1 + ; }");
    return out.join("");
  }
}

function surveyOf(source) {
  try {
    const survey = new Survey();
    survey.visitAll(new Parser(source).parseFile());
    return survey.result();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return error.line;
  }
}

function main(n) {
  const author = new Author();
  const files = Array.from({ length: Math.min(n, 20) }, (_, index) => author.file(index + 1));
  let checksum = 0;
  for (let round = 0; round < n; round++) checksum = (checksum * 31 + surveyOf(files[round % 20])) % 1000003;
  return checksum;
}

console.log(main(Number(process.argv[2])));
