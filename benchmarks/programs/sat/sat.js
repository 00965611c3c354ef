// A SAT solver that learns clauses from its conflicts. sat.smi explains the algorithm and the result.
"use strict";

// A heap of variables, with the most active at the top. Its positions count from 1.
class Order {
  constructor(variables) {
    this.heap = [0];
    this.positions = new Int32Array(variables + 1);
    this.activities = new Int32Array(variables + 1);
    this.increment = 1024;
    for (let variable = 1; variable <= variables; variable++) this.offer(variable);
  }

  place(variable, position) {
    this.heap[position] = variable;
    this.positions[variable] = position;
  }

  raise(variable, position) {
    const { heap, activities } = this;
    const activity = activities[variable];
    while (position > 1 && activities[heap[position >> 1]] < activity) {
      this.place(heap[position >> 1], position);
      position >>= 1;
    }
    this.place(variable, position);
  }

  sinkFromTop(variable) {
    const { heap, activities } = this;
    const activity = activities[variable];
    let position = 1;
    while (position * 2 < heap.length) {
      let child = position * 2;
      if (child + 1 < heap.length && activities[heap[child + 1]] > activities[heap[child]]) child++;
      if (activities[heap[child]] <= activity) break;
      this.place(heap[child], position);
      position = child;
    }
    this.place(variable, position);
  }

  offer(variable) {
    if (this.positions[variable] === 0) {
      this.heap.push(variable);
      this.raise(variable, this.heap.length - 1);
    }
  }

  takeMostActive() {
    const top = this.heap[1];
    const moved = this.heap.pop();
    this.positions[top] = 0;
    if (this.heap.length > 1) this.sinkFromTop(moved);
    return top;
  }

  bump(variable) {
    this.activities[variable] += this.increment;
    const position = this.positions[variable];
    if (position > 0) this.raise(variable, position);
  }

  decay() {
    this.increment += this.increment >> 4;
    if (this.increment > 16777216) {
      this.increment >>= 14;
      for (let variable = 1; variable < this.activities.length; variable++) this.activities[variable] >>= 14;
    }
  }
}

function luby(index) {
  let power = 1;
  while (2 * power - 1 < index) power *= 2;
  return 2 * power - 1 === index ? power : luby(index - power + 1);
}

function swap(items, i, j) {
  const saved = items[i];
  items[i] = items[j];
  items[j] = saved;
}

class Solver {
  constructor(variables) {
    this.mirror = 2 * variables + 1;
    this.truths = new Int8Array(this.mirror);
    this.watchers = Array.from({ length: this.mirror }, () => []);
    this.levels = new Int32Array(variables + 1);
    this.reasons = new Array(variables + 1).fill(null);
    this.phases = Int32Array.from({ length: variables + 1 }, (_, variable) => this.mirror - variable);
    this.seen = new Array(variables + 1).fill(false);
    this.trail = [];
    this.marks = [];
    this.order = new Order(variables);
    this.propagated = 0;
    this.conflicts = 0;
  }

  variableOf(literal) {
    return Math.min(literal, this.mirror - literal);
  }

  levelOf(literal) {
    return this.levels[this.variableOf(literal)];
  }

  watch(clause) {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  assign(literal, reason) {
    const variable = this.variableOf(literal);
    this.truths[literal] = 1;
    this.truths[this.mirror - literal] = -1;
    this.levels[variable] = this.marks.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  backtrackTo(level) {
    while (this.marks.length > level) {
      const mark = this.marks.pop();
      while (this.trail.length > mark) {
        const literal = this.trail.pop();
        const variable = this.variableOf(literal);
        this.truths[literal] = this.truths[this.mirror - literal] = 0;
        this.phases[variable] = literal;
        this.order.offer(variable);
      }
      this.propagated = mark;
    }
  }

  rewatch(clause, falsified) {
    if (clause[0] === falsified) swap(clause, 0, 1);
    if (this.truths[clause[0]] === 1) return false;
    for (let index = 2; index < clause.length; index++) {
      if (this.truths[clause[index]] >= 0) {
        swap(clause, 1, index);
        this.watchers[clause[1]].push(clause);
        return true;
      }
    }
    return false;
  }

  visitWatchersOf(falsified) {
    const clauses = this.watchers[falsified];
    let kept = 0;
    let conflict = null;
    for (const clause of clauses) {
      if (conflict === null && this.rewatch(clause, falsified)) continue;
      clauses[kept++] = clause;
      if (conflict === null) {
        const truth = this.truths[clause[0]];
        if (truth === 0) this.assign(clause[0], clause);
        else if (truth < 0) conflict = clause;
      }
    }
    while (clauses.length > kept) clauses.pop();
    return conflict;
  }

  propagate() {
    while (this.propagated < this.trail.length) {
      const conflict = this.visitWatchersOf(this.mirror - this.trail[this.propagated++]);
      if (conflict !== null) return conflict;
    }
    return null;
  }

  isNews(literal) {
    const variable = this.variableOf(literal);
    return !this.seen[variable] && this.levels[variable] > 0;
  }

  isNeeded(literal) {
    const reason = this.reasons[this.variableOf(literal)];
    return reason === null || reason.some((each) => this.isNews(each));
  }

  analyze(clause) {
    const earlier = [];
    let pivot = 0;
    let pending = 0;
    let index = this.trail.length - 1;
    do {
      for (const literal of clause) {
        if (literal !== pivot && this.isNews(literal)) {
          const variable = this.variableOf(literal);
          this.seen[variable] = true;
          this.order.bump(variable);
          if (this.levels[variable] === this.marks.length) pending++;
          else earlier.push(literal);
        }
      }
      while (!this.seen[this.variableOf(this.trail[index])]) index--;
      pivot = this.trail[index];
      this.seen[this.variableOf(pivot)] = false;
      clause = this.reasons[this.variableOf(pivot)];
    } while (--pending > 0);
    const learnt = [this.mirror - pivot, ...earlier.filter((literal) => this.isNeeded(literal))];
    for (const literal of earlier) this.seen[this.variableOf(literal)] = false;
    return learnt;
  }

  learn(clause) {
    if (clause.length === 1) {
      this.backtrackTo(0);
      this.assign(clause[0], null);
      return;
    }
    for (let index = 2; index < clause.length; index++) {
      if (this.levelOf(clause[index]) > this.levelOf(clause[1])) swap(clause, 1, index);
    }
    this.backtrackTo(this.levelOf(clause[1]));
    this.watch(clause);
    this.assign(clause[0], clause);
  }

  decide() {
    while (this.order.heap.length > 1) {
      const variable = this.order.takeMostActive();
      if (this.truths[variable] === 0) {
        this.marks.push(this.trail.length);
        this.assign(this.phases[variable], null);
        return true;
      }
    }
    return false;
  }

  searchUntil(conflictLimit) {
    for (;;) {
      const conflict = this.propagate();
      if (conflict !== null) {
        this.conflicts++;
        if (this.marks.length === 0) return false;
        this.learn(this.analyze(conflict));
        this.order.decay();
      } else if (this.conflicts >= conflictLimit) {
        return null;
      } else if (!this.decide()) {
        return true;
      }
    }
  }

  solve(formula) {
    for (const clause of formula) this.watch(clause);
    for (let restarts = 1; ; restarts++) {
      const answer = this.searchUntil(this.conflicts + 50 * luby(restarts));
      if (answer !== null) return answer;
      this.backtrackTo(0);
    }
  }

  satisfies(formula) {
    return formula.every((clause) => clause.some((literal) => this.truths[literal] === 1));
  }
}

class Random {
  seed = 2018;

  upTo(limit) {
    this.seed = (this.seed * 16807) % 2147483647;
    // "| 0" keeps the literals small integers, though the product above is a float.
    return ((this.seed | 0) % limit) + 1;
  }
}

function randomClause(variables, random) {
  const chosen = [];
  while (chosen.length < 3) {
    const variable = random.upTo(variables);
    if (!chosen.includes(variable)) chosen.push(variable);
  }
  return chosen.map((variable) => (random.upTo(2) === 1 ? variable : 2 * variables + 1 - variable));
}

function main(n) {
  const random = new Random();
  let conflicts = 0;
  let satisfiable = 0;
  for (let round = 1; round <= n; round++) {
    const variables = Math.min(10 * round + 5, 100);
    const length = Math.floor((variables * 426) / 100);
    const formula = Array.from({ length }, () => randomClause(variables, random));
    const solver = new Solver(variables);
    if (solver.solve(formula)) {
      if (!solver.satisfies(formula)) throw new Error("the model is wrong");
      satisfiable++;
    }
    conflicts += solver.conflicts;
  }
  return 1000 * conflicts + satisfiable;
}

console.log(main(Number(process.argv[2])));
