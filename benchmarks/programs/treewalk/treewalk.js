// An interpreter over trees, for a small Lisp. treewalk.smi explains the program and the result.
"use strict";

// What the Lisp program holds, besides numbers and Booleans. The empty list is null.

class Pair {
  constructor(head, tail) {
    this.head = head;
    this.tail = tail;
  }
}

class Procedure {
  constructor(body, frame) {
    this.body = body;
    this.frame = frame;
  }

  apply(args) {
    return this.body.evaluate(new Frame(args, this.frame));
  }
}

class Frame {
  constructor(slots, parent) {
    this.slots = slots;
    this.parent = parent;
  }

  up(depth) {
    let frame = this;
    for (let i = 0; i < depth; i++) frame = frame.parent;
    return frame;
  }
}

// The tree.

class Constant {
  constructor(constant) {
    this.constant = constant;
  }

  evaluate() {
    return this.constant;
  }
}

// All uses of one name share this node.
class Global {
  binding = null;

  evaluate() {
    return this.binding;
  }
}

class Local {
  constructor(depth, index) {
    this.depth = depth;
    this.index = index;
  }

  evaluate(frame) {
    return frame.up(this.depth).slots[this.index];
  }

  assign(value, frame) {
    return (frame.up(this.depth).slots[this.index] = value);
  }
}

class Conditional {
  constructor(nodes) {
    [this.test, this.consequent, this.alternative] = nodes;
  }

  evaluate(frame) {
    return this.test.evaluate(frame) ? this.consequent.evaluate(frame) : this.alternative.evaluate(frame);
  }
}

class Sequence {
  constructor(nodes) {
    this.steps = nodes;
  }

  evaluate(frame) {
    let result = null;
    for (const step of this.steps) result = step.evaluate(frame);
    return result;
  }
}

class Application {
  constructor(nodes) {
    [this.callee, ...this.args] = nodes;
  }

  evaluate(frame) {
    return this.callee.evaluate(frame).apply(this.args.map((each) => each.evaluate(frame)));
  }
}

class Unary {
  constructor(nodes) {
    [this.operand] = nodes;
  }
}

class Binary {
  constructor(nodes) {
    [this.left, this.right] = nodes;
  }
}

class Lambda extends Unary {
  evaluate(frame) {
    return new Procedure(this.operand, frame);
  }
}

class Head extends Unary {
  evaluate(frame) {
    return this.operand.evaluate(frame).head;
  }
}

class Tail extends Unary {
  evaluate(frame) {
    return this.operand.evaluate(frame).tail;
  }
}

class IsEmpty extends Unary {
  evaluate(frame) {
    return this.operand.evaluate(frame) === null;
  }
}

class Floor extends Unary {
  evaluate(frame) {
    return Math.floor(this.operand.evaluate(frame));
  }
}

class Add extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) + this.right.evaluate(frame);
  }
}

class Subtract extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) - this.right.evaluate(frame);
  }
}

class Multiply extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) * this.right.evaluate(frame);
  }
}

class Divide extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) / this.right.evaluate(frame);
  }
}

class Modulo extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) % this.right.evaluate(frame);
  }
}

class Less extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) < this.right.evaluate(frame);
  }
}

class Equal extends Binary {
  evaluate(frame) {
    return this.left.evaluate(frame) === this.right.evaluate(frame);
  }
}

class Cons extends Binary {
  evaluate(frame) {
    return new Pair(this.left.evaluate(frame), this.right.evaluate(frame));
  }
}

class Assignment extends Binary {
  evaluate(frame) {
    return this.left.assign(this.right.evaluate(frame), frame);
  }
}

class Let extends Binary {
  evaluate(frame) {
    return this.right.evaluate(new Frame([this.left.evaluate(frame)], frame));
  }
}

class Loop extends Binary {
  evaluate(frame) {
    while (this.left.evaluate(frame)) this.right.evaluate(frame);
    return null;
  }
}

// From text to forms, which are numbers, names and arrays of forms.
class Reader {
  constructor(text) {
    this.words = text.replace(/[()]/g, " $& ").trim().split(/\s+/);
  }

  atEnd() {
    return this.words.length === 0;
  }

  nextForm() {
    const word = this.words.shift();
    if (word !== "(") return /^\d/.test(word) ? Number(word) : word;
    const forms = [];
    while (this.words[0] !== ")") forms.push(this.nextForm());
    this.words.shift();
    return forms;
  }
}

const OPERATORS = new Map([
  ["if", Conditional], ["do", Sequence], ["set", Assignment], ["while", Loop], ["head", Head], ["tail", Tail],
  ["empty?", IsEmpty], ["floor", Floor], ["+", Add], ["-", Subtract], ["*", Multiply], ["/", Divide],
  ["mod", Modulo], ["<", Less], ["=", Equal], ["cons", Cons],
]);

// From forms to trees. `scopes` has an array of names for each frame, the innermost first.
class Lisp {
  globals = new Map();

  global(name) {
    if (!this.globals.has(name)) this.globals.set(name, new Global());
    return this.globals.get(name);
  }

  load(text) {
    const reader = new Reader(text);
    while (!reader.atEnd()) {
      const [, name, form] = reader.nextForm();
      this.global(name).binding = this.analyse(form, []).evaluate(null);
    }
  }

  variable(name, scopes) {
    const depth = scopes.findIndex((names) => names.includes(name));
    return depth < 0 ? this.global(name) : new Local(depth, scopes[depth].indexOf(name));
  }

  analyse(form, scopes) {
    if (typeof form === "number") return new Constant(form);
    if (form === "empty") return new Constant(null);
    if (typeof form === "string") return this.variable(form, scopes);
    if (form[0] === "lambda") return new Lambda([this.analyse(form[2], [form[1], ...scopes])]);
    if (form[0] === "let") {
      return new Let([this.analyse(form[2], scopes), this.analyse(form[3], [[form[1]], ...scopes])]);
    }
    const Operator = OPERATORS.get(form[0]);
    if (Operator !== undefined) return new Operator(this.analyseAll(form.slice(1), scopes));
    return new Application(this.analyseAll(form, scopes));
  }

  analyseAll(forms, scopes) {
    return forms.map((each) => this.analyse(each, scopes));
  }
}

const PROGRAM = `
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
`;

function main(n) {
  const lisp = new Lisp();
  lisp.load(PROGRAM);
  const entry = lisp.global("main").evaluate(null);
  let checksum = 0;
  for (let round = 0; round < n; round++) checksum = (checksum * 31 + entry.apply([(round % 20) + 1])) % 1000003;
  return checksum;
}

console.log(main(Number(process.argv[2])));
