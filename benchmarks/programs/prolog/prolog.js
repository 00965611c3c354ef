// A small Prolog: a reader, unification with a trail, and a solver that backtracks over generated queries.
'use strict';

class Dice {
  constructor(seed) { this.state = seed; }
  below(limit) { this.state = this.state * 48271 % 2147483647; return this.state % limit; }
  pick(items) { return items[this.below(items.length)]; }
}

// Terms. A clause's variables are Slots, which become fresh Variables each time that the clause is tried.
class Term {
  resolved() { return this; }
  renamedIn(variables) { return this; }
  hasName(name, arity) { return false; }
  evaluate() { throw new Error(`not a number: ${this}`); }
}
class Numeral extends Term {
  constructor(number) { super(); this.number = number; }
  evaluate() { return this.number; }
  match(other, solver) { return other instanceof Numeral && other.number === this.number; }
  toString() { return String(this.number); }
}
class Slot extends Term {
  constructor(index) { super(); this.index = index; }
  renamedIn(variables) { return variables[this.index] ??= new Variable(); }
}
class Variable extends Term {
  constructor() { super(); this.binding = null; }
  resolved() { return this.binding === null ? this : this.binding.resolved(); }
  toString() { return '_'; }
}
class Structure extends Term {
  constructor(name, parts) { super(); this.name = name; this.parts = parts; }
  at(index) { return this.parts[index].resolved(); }
  hasName(name, arity) { return this.name === name && this.parts.length === arity; }
  renamedIn(variables) {
    if (this.parts.length === 0) return this;
    return new Structure(this.name, this.parts.map((each) => each.renamedIn(variables)));
  }
  match(other, solver) {
    return other.hasName(this.name, this.parts.length) && this.parts.every((mine, i) => solver.unify(mine, other.parts[i]));
  }
  evaluate() {
    if (this.name === 'add') return this.at(0).evaluate() + this.at(1).evaluate();
    if (this.name === 'sub') return this.at(0).evaluate() - this.at(1).evaluate();
    return super.evaluate();
  }
  toString() {
    if (this.name === 'cons') return this.listText();
    if (this.parts.length === 0) return this.name;
    return `${this.name}(${this.parts.map((each) => each.resolved().toString()).join(',')})`;
  }
  listText() {
    let text = `[${this.at(0).toString()}`;
    let rest = this.at(1);
    while (rest.hasName('cons', 2)) {
      text += `,${rest.at(0).toString()}`;
      rest = rest.at(1);
    }
    if (!rest.hasName('empty', 0)) text += `|${rest.toString()}`;
    return `${text}]`;
  }
}

class Clause {
  constructor(head, body, slots) { this.head = head; this.body = body; this.slots = slots; }
  newVariables() { return new Array(this.slots); }
  goalsBefore(variables, rest) {
    return this.body.reduceRight((goals, each) => new Goals(each.renamedIn(variables), goals), rest);
  }
}

class Goals {
  constructor(first, rest) { this.first = first; this.rest = rest; }
}

const isDigit = (character) => character >= '0' && character <= '9';
const isUppercase = (character) => character >= 'A' && character <= 'Z';
const isAlphanumeric = (character) => isDigit(character) || isUppercase(character) || (character >= 'a' && character <= 'z');

class Reader {
  constructor(text) { this.text = text; this.position = 0; this.names = new Map(); this.slots = 0; }
  atEnd() {
    while (this.position < this.text.length && this.text[this.position] <= ' ') this.position++;
    return this.position >= this.text.length;
  }
  skip(character) {
    if (this.atEnd() || this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }
  expect(character) { if (!this.skip(character)) throw new Error(`expected ${character}`); }
  word() {
    const start = this.position;
    while (isAlphanumeric(this.text[this.position])) this.position++;
    return this.text.slice(start, this.position);
  }
  newSlot() { return new Slot(this.slots++); }
  clause() {
    this.names = new Map();
    this.slots = 0;
    const head = this.term();
    let body = [];
    if (this.skip(':')) { this.expect('-'); body = this.terms(); }
    this.expect('.');
    return new Clause(head, body, this.slots);
  }
  terms() {
    const terms = [this.term()];
    while (this.skip(',')) terms.push(this.term());
    return terms;
  }
  term() {
    if (this.skip('[')) return this.list();
    if (this.skip('_')) return this.newSlot();
    const word = this.word();
    if (isDigit(word[0])) return new Numeral(Number(word));
    if (isUppercase(word[0])) {
      if (!this.names.has(word)) this.names.set(word, this.newSlot());
      return this.names.get(word);
    }
    let parts = [];
    if (this.skip('(')) { parts = this.terms(); this.expect(')'); }
    return new Structure(word, parts);
  }
  list() {
    let tail = new Structure('empty', []);
    if (this.skip(']')) return tail;
    const elements = this.terms();
    if (this.skip('|')) tail = this.term();
    this.expect(']');
    return elements.reduceRight((list, each) => new Structure('cons', [each, list]), tail);
  }
}

class Solver {
  constructor() {
    this.clauses = new Map();
    this.trail = [];
    this.inferences = 0;
    this.builtIns = new Map([
      ['less', (goal) => goal.at(0).evaluate() < goal.at(1).evaluate()],
      ['is', (goal) => this.unify(goal.at(0), new Numeral(goal.at(1).evaluate()))],
      ['not', (goal) => !this.canProve(goal.at(0))],
    ]);
  }
  consult(text) {
    const reader = new Reader(text);
    while (!reader.atEnd()) {
      const clause = reader.clause();
      if (!this.clauses.has(clause.head.name)) this.clauses.set(clause.head.name, []);
      this.clauses.get(clause.head.name).push(clause);
    }
  }
  bind(variable, term) { variable.binding = term; this.trail.push(variable); return true; }
  undoTo(mark) { while (this.trail.length > mark) this.trail.pop().binding = null; }
  unify(one, other) {
    const a = one.resolved();
    const b = other.resolved();
    if (a === b) return true;
    if (a instanceof Variable) return this.bind(a, b);
    if (b instanceof Variable) return this.bind(b, a);
    return a.match(b, this);
  }
  canProve(goal) {
    const mark = this.trail.length;
    const proved = this.solve(new Goals(goal, null), () => true);
    this.undoTo(mark);
    return proved;
  }
  // Calls `enough` for each solution, until it returns true.
  solve(goals, enough) {
    if (goals === null) return enough();
    const goal = goals.first.resolved();
    this.inferences++;
    const builtIn = this.builtIns.get(goal.name);
    if (builtIn !== undefined) return builtIn(goal) && this.solve(goals.rest, enough);
    const mark = this.trail.length;
    for (const clause of this.clauses.get(goal.name)) {
      const variables = clause.newVariables();
      if (this.unify(clause.head.renamedIn(variables), goal)
        && this.solve(clause.goalsBefore(variables, goals.rest), enough)) return true;
      this.undoTo(mark);
    }
    return false;
  }
  answersTo(text, limit) {
    const query = new Reader(text).clause();
    const variables = query.newVariables();
    const answer = query.head.renamedIn(variables);
    const answers = [];
    this.solve(query.goalsBefore(variables, null), () => answers.push(answer.toString()) === limit);
    this.undoTo(0);
    return answers;
  }
}

class Examiner {
  constructor(dice) { this.dice = dice; }
  list(length, make) { return `[${Array.from({ length }, make).join(',')}]`; }
  numbers(length) { return this.list(length, () => this.dice.below(100)); }
  edge() {
    const from = this.dice.below(8);
    return `e(${from},${from + 1 + this.dice.below(3)})`;
  }
  formula(depth) {
    if (depth === 0 || this.dice.below(5) === 0) return this.dice.pick(['x', 'x', 'n(2)', 'n(7)']);
    return `${this.dice.pick(['add(', 'mul('])}${this.formula(depth - 1)},${this.formula(depth - 1)})`;
  }
  question() {
    const { dice } = this;
    switch (dice.below(6)) {
      case 0: return `a(X):-rev(${this.numbers(8 + dice.below(12))},X).`;
      case 1: return `a(X):-sort(${this.numbers(8 + dice.below(16))},X).`;
      case 2: return `a(X,Y):-app(X,Y,${this.numbers(3 + dice.below(6))}).`;
      case 3: return `a(P):-path(${dice.below(3)},8,${this.list(14, () => this.edge())},P).`;
      case 4: return `a(D):-d(${this.formula(4)},D).`;
      default: return `a(Q):-queens(${dice.pick(['[1,2,3,4]', '[2,4,1,3,5]', '[5,4,3,2,1]'])},[],Q).`;
    }
  }
}

const RULES = `
  app([],L,L). app([H|T],L,[H|R]):-app(T,L,R).
  mem(X,[X|_]). mem(X,[_|T]):-mem(X,T).
  sel(X,[X|T],T). sel(X,[H|T],[H|R]):-sel(X,T,R).
  rev([],[]). rev([H|T],R):-rev(T,S),app(S,[H],R).
  sort([],[]). sort([P|T],S):-part(T,P,A,B),sort(A,X),sort(B,Y),app(X,[P|Y],S).
  part([],_,[],[]). part([H|T],P,[H|A],B):-less(H,P),part(T,P,A,B).
  part([H|T],P,A,[H|B]):-not(less(H,P)),part(T,P,A,B).
  queens([],Q,Q). queens(L,A,Q):-sel(X,L,R),safe(X,1,A),queens(R,[X|A],Q).
  safe(_,_,[]). safe(X,D,[Y|T]):-not(is(X,add(Y,D))),not(is(X,sub(Y,D))),is(E,add(D,1)),safe(X,E,T).
  path(X,X,_,[X]). path(X,Y,G,[X|P]):-mem(e(X,Z),G),path(Z,Y,G,P).
  d(x,1). d(n(_),0). d(add(U,V),add(A,B)):-d(U,A),d(V,B).
  d(mul(U,V),add(mul(A,V),mul(U,B))):-d(U,A),d(V,B).`;

function mix(sum, text) {
  for (let i = 0; i < text.length; i++) sum = (sum * 31 + text.charCodeAt(i)) % 16777213;
  return sum;
}

function run(n) {
  const solver = new Solver();
  solver.consult(RULES);
  const examiner = new Examiner(new Dice(1972));
  let checksum = 0;
  for (let round = 0; round < n; round++) {
    for (const answer of solver.answersTo(examiner.question(), 6)) checksum = mix(checksum, answer);
  }
  return checksum + solver.inferences;
}

console.log(run(Number(process.argv[2])));
