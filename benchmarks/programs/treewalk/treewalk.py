"""An interpreter over trees, for a small Lisp. treewalk.smi explains the program and the result."""

from __future__ import annotations

import math
import sys
from collections import defaultdict, deque

# What the Lisp program holds, besides numbers and Booleans. The empty list is None.


class Pair:
    def __init__(self, head: object, tail: object) -> None:
        self.head = head
        self.tail = tail


class Procedure:
    def __init__(self, body: Node, frame: Frame | None) -> None:
        self.body = body
        self.frame = frame

    def apply(self, arguments: list[object]) -> object:
        return self.body.evaluate(Frame(arguments, self.frame))


class Frame:
    def __init__(self, slots: list[object], parent: Frame | None) -> None:
        self.slots = slots
        self.parent = parent

    def up(self, depth: int) -> Frame:
        frame = self
        while depth > 0:
            frame = frame.parent
            depth -= 1
        return frame


class Node:
    def evaluate(self, frame: Frame) -> object:
        raise NotImplementedError


class Constant(Node):
    def __init__(self, constant: object) -> None:
        self.constant = constant

    def evaluate(self, frame: Frame) -> object:
        return self.constant


class Global(Node):
    """All uses of one name share this node."""

    def __init__(self) -> None:
        self.binding: object = None

    def evaluate(self, frame: Frame) -> object:
        return self.binding


class Local(Node):
    def __init__(self, depth: int, index: int) -> None:
        self.depth = depth
        self.index = index

    def evaluate(self, frame: Frame) -> object:
        return frame.up(self.depth).slots[self.index]

    def assign(self, value: object, frame: Frame) -> object:
        frame.up(self.depth).slots[self.index] = value
        return value


class Conditional(Node):
    def __init__(self, nodes: list[Node]) -> None:
        self.test, self.consequent, self.alternative = nodes

    def evaluate(self, frame: Frame) -> object:
        return self.consequent.evaluate(frame) if self.test.evaluate(frame) else self.alternative.evaluate(frame)


class Sequence(Node):
    def __init__(self, nodes: list[Node]) -> None:
        self.steps = nodes

    def evaluate(self, frame: Frame) -> object:
        result = None
        for step in self.steps:
            result = step.evaluate(frame)
        return result


class Application(Node):
    def __init__(self, nodes: list[Node]) -> None:
        self.callee, *self.arguments = nodes

    def evaluate(self, frame: Frame) -> object:
        return self.callee.evaluate(frame).apply([each.evaluate(frame) for each in self.arguments])


class Unary(Node):
    def __init__(self, nodes: list[Node]) -> None:
        (self.operand,) = nodes


class Binary(Node):
    def __init__(self, nodes: list[Node]) -> None:
        self.left, self.right = nodes


class Lambda(Unary):
    def evaluate(self, frame: Frame) -> object:
        return Procedure(self.operand, frame)


class Head(Unary):
    def evaluate(self, frame: Frame) -> object:
        return self.operand.evaluate(frame).head


class Tail(Unary):
    def evaluate(self, frame: Frame) -> object:
        return self.operand.evaluate(frame).tail


class IsEmpty(Unary):
    def evaluate(self, frame: Frame) -> object:
        return self.operand.evaluate(frame) is None


class Floor(Unary):
    def evaluate(self, frame: Frame) -> object:
        return math.floor(self.operand.evaluate(frame))


class Add(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) + self.right.evaluate(frame)


class Subtract(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) - self.right.evaluate(frame)


class Multiply(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) * self.right.evaluate(frame)


class Divide(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) / self.right.evaluate(frame)


class Modulo(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) % self.right.evaluate(frame)


class Less(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) < self.right.evaluate(frame)


class Equal(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.evaluate(frame) == self.right.evaluate(frame)


class Cons(Binary):
    def evaluate(self, frame: Frame) -> object:
        return Pair(self.left.evaluate(frame), self.right.evaluate(frame))


class Assignment(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.left.assign(self.right.evaluate(frame), frame)


class Let(Binary):
    def evaluate(self, frame: Frame) -> object:
        return self.right.evaluate(Frame([self.left.evaluate(frame)], frame))


class Loop(Binary):
    def evaluate(self, frame: Frame) -> object:
        while self.left.evaluate(frame):
            self.right.evaluate(frame)
        return None


class Reader:
    """From text to forms, which are numbers, names and tuples of forms."""

    def __init__(self, text: str) -> None:
        self.words = deque(text.replace("(", " ( ").replace(")", " ) ").split())

    def next_form(self) -> object:
        word = self.words.popleft()
        if word[0].isdigit():
            return float(word) if "." in word else int(word)
        if word != "(":
            return word
        forms = []
        while self.words[0] != ")":
            forms.append(self.next_form())
        self.words.popleft()
        return tuple(forms)


OPERATORS = {
    **{"if": Conditional, "do": Sequence, "set": Assignment, "while": Loop, "head": Head, "tail": Tail},
    **{"empty?": IsEmpty, "floor": Floor, "+": Add, "-": Subtract, "*": Multiply, "/": Divide},
    **{"mod": Modulo, "<": Less, "=": Equal, "cons": Cons},
}


class Lisp:
    """From forms to trees. `scopes` has a tuple of names for each frame, the innermost first."""

    def __init__(self) -> None:
        self.globals: dict[str, Global] = defaultdict(Global)

    def load(self, text: str) -> None:
        reader = Reader(text)
        while reader.words:
            _, name, form = reader.next_form()
            self.globals[name].binding = self.analyse(form, []).evaluate(None)

    def variable(self, name: str, scopes: list[tuple[str, ...]]) -> Node:
        for depth, names in enumerate(scopes):
            if name in names:
                return Local(depth, names.index(name))
        return self.globals[name]

    def analyse(self, form: object, scopes: list[tuple[str, ...]]) -> Node:
        if isinstance(form, (int, float)):
            return Constant(form)
        if form == "empty":
            return Constant(None)
        if isinstance(form, str):
            return self.variable(form, scopes)
        if form[0] == "lambda":
            return Lambda([self.analyse(form[2], [form[1], *scopes])])
        if form[0] == "let":
            return Let([self.analyse(form[2], scopes), self.analyse(form[3], [(form[1],), *scopes])])
        if form[0] in OPERATORS:
            return OPERATORS[form[0]]([self.analyse(each, scopes) for each in form[1:]])
        return Application([self.analyse(each, scopes) for each in form])


PROGRAM = """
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
"""


def main(n: int) -> int:
    lisp = Lisp()
    lisp.load(PROGRAM)
    entry = lisp.globals["main"].evaluate(None)
    checksum = 0
    for turn in range(n):
        checksum = (checksum * 31 + entry.apply([turn % 20 + 1])) % 1000003
    return checksum


sys.setrecursionlimit(10_000)
print(main(int(sys.argv[1])))
