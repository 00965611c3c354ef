"""A SAT solver that learns clauses from its conflicts. sat.smi explains the algorithm and the result."""

from __future__ import annotations

import sys

Clause = list[int]


class Order:
    """A heap of variables, with the most active at the top. Its positions count from 1."""

    def __init__(self, variables: int) -> None:
        self.heap = [0]
        self.positions = [0] * (variables + 1)
        self.activities = [0] * (variables + 1)
        self.increment = 1024
        for variable in range(1, variables + 1):
            self.offer(variable)

    def place(self, variable: int, position: int) -> None:
        self.heap[position] = variable
        self.positions[variable] = position

    def rise(self, variable: int, position: int) -> None:
        heap, activities = self.heap, self.activities
        activity = activities[variable]
        while position > 1 and activities[heap[position >> 1]] < activity:
            self.place(heap[position >> 1], position)
            position >>= 1
        self.place(variable, position)

    def sink_from_top(self, variable: int) -> None:
        heap, activities = self.heap, self.activities
        position, activity = 1, activities[variable]
        while position * 2 < len(heap):
            child = position * 2
            if child + 1 < len(heap) and activities[heap[child + 1]] > activities[heap[child]]:
                child += 1
            if activities[heap[child]] <= activity:
                break
            self.place(heap[child], position)
            position = child
        self.place(variable, position)

    def offer(self, variable: int) -> None:
        if self.positions[variable] == 0:
            self.heap.append(variable)
            self.rise(variable, len(self.heap) - 1)

    def take_most_active(self) -> int:
        top = self.heap[1]
        moved = self.heap.pop()
        self.positions[top] = 0
        if len(self.heap) > 1:
            self.sink_from_top(moved)
        return top

    def bump(self, variable: int) -> None:
        self.activities[variable] += self.increment
        position = self.positions[variable]
        if position > 0:
            self.rise(variable, position)

    def decay(self) -> None:
        self.increment += self.increment // 16
        if self.increment > 16777216:
            self.increment //= 16384
            self.activities = [activity // 16384 for activity in self.activities]


def luby(index: int) -> int:
    power = 1
    while 2 * power - 1 < index:
        power *= 2
    return power if 2 * power - 1 == index else luby(index - power + 1)


class Solver:
    def __init__(self, variables: int) -> None:
        self.mirror = 2 * variables + 1
        self.truths = [0] * self.mirror
        self.watchers: list[list[Clause]] = [[] for _ in range(self.mirror)]
        self.levels = [0] * (variables + 1)
        self.reasons: list[Clause | None] = [None] * (variables + 1)
        self.phases = [self.mirror - variable for variable in range(variables + 1)]
        self.seen = [False] * (variables + 1)
        self.trail: list[int] = []
        self.marks: list[int] = []
        self.order = Order(variables)
        self.propagated = 0
        self.conflicts = 0

    def variable_of(self, literal: int) -> int:
        negation = self.mirror - literal
        return literal if literal < negation else negation

    def level_of(self, literal: int) -> int:
        return self.levels[self.variable_of(literal)]

    def watch(self, clause: Clause) -> None:
        self.watchers[clause[0]].append(clause)
        self.watchers[clause[1]].append(clause)

    def assign(self, literal: int, reason: Clause | None) -> None:
        variable = self.variable_of(literal)
        self.truths[literal] = 1
        self.truths[self.mirror - literal] = -1
        self.levels[variable] = len(self.marks)
        self.reasons[variable] = reason
        self.trail.append(literal)

    def backtrack_to(self, level: int) -> None:
        while len(self.marks) > level:
            mark = self.marks.pop()
            while len(self.trail) > mark:
                literal = self.trail.pop()
                variable = self.variable_of(literal)
                self.truths[literal] = self.truths[self.mirror - literal] = 0
                self.phases[variable] = literal
                self.order.offer(variable)
            self.propagated = mark

    def rewatch(self, clause: Clause, falsified: int) -> bool:
        truths = self.truths
        if clause[0] == falsified:
            clause[0], clause[1] = clause[1], falsified
        if truths[clause[0]] == 1:
            return False
        for index in range(2, len(clause)):
            literal = clause[index]
            if truths[literal] >= 0:
                clause[1], clause[index] = literal, falsified
                self.watchers[literal].append(clause)
                return True
        return False

    def visit_watchers_of(self, falsified: int) -> Clause | None:
        clauses = self.watchers[falsified]
        kept = 0
        conflict = None
        for clause in clauses:
            if conflict is None and self.rewatch(clause, falsified):
                continue
            clauses[kept] = clause
            kept += 1
            if conflict is None:
                truth = self.truths[clause[0]]
                if truth == 0:
                    self.assign(clause[0], clause)
                elif truth < 0:
                    conflict = clause
        del clauses[kept:]
        return conflict

    def propagate(self) -> Clause | None:
        while self.propagated < len(self.trail):
            self.propagated += 1
            conflict = self.visit_watchers_of(self.mirror - self.trail[self.propagated - 1])
            if conflict is not None:
                return conflict
        return None

    def is_news(self, literal: int) -> bool:
        variable = self.variable_of(literal)
        return not self.seen[variable] and self.levels[variable] > 0

    def is_needed(self, literal: int) -> bool:
        reason = self.reasons[self.variable_of(literal)]
        return reason is None or any(self.is_news(each) for each in reason)

    def analyze(self, clause: Clause | None) -> Clause:
        earlier = []
        pivot = pending = 0
        index = len(self.trail) - 1
        while clause is not None:
            for literal in clause:
                if literal != pivot and self.is_news(literal):
                    variable = self.variable_of(literal)
                    self.seen[variable] = True
                    self.order.bump(variable)
                    if self.levels[variable] == len(self.marks):
                        pending += 1
                    else:
                        earlier.append(literal)
            while not self.seen[self.variable_of(self.trail[index])]:
                index -= 1
            pivot = self.trail[index]
            self.seen[self.variable_of(pivot)] = False
            pending -= 1
            clause = self.reasons[self.variable_of(pivot)] if pending else None
        learnt = [self.mirror - pivot] + [literal for literal in earlier if self.is_needed(literal)]
        for literal in earlier:
            self.seen[self.variable_of(literal)] = False
        return learnt

    def learn(self, clause: Clause) -> None:
        if len(clause) == 1:
            self.backtrack_to(0)
            self.assign(clause[0], None)
            return
        for index in range(2, len(clause)):
            if self.level_of(clause[index]) > self.level_of(clause[1]):
                clause[1], clause[index] = clause[index], clause[1]
        self.backtrack_to(self.level_of(clause[1]))
        self.watch(clause)
        self.assign(clause[0], clause)

    def decide(self) -> bool:
        while len(self.order.heap) > 1:
            variable = self.order.take_most_active()
            if self.truths[variable] == 0:
                self.marks.append(len(self.trail))
                self.assign(self.phases[variable], None)
                return True
        return False

    def search_until(self, conflict_limit: int) -> bool | None:
        while True:
            conflict = self.propagate()
            if conflict is not None:
                self.conflicts += 1
                if not self.marks:
                    return False
                self.learn(self.analyze(conflict))
                self.order.decay()
            elif self.conflicts >= conflict_limit:
                return None
            elif not self.decide():
                return True

    def solve(self, formula: list[Clause]) -> bool:
        for clause in formula:
            self.watch(clause)
        restarts = 0
        while True:
            restarts += 1
            answer = self.search_until(self.conflicts + 50 * luby(restarts))
            if answer is not None:
                return answer
            self.backtrack_to(0)

    def satisfies(self, formula: list[Clause]) -> bool:
        return all(any(self.truths[literal] == 1 for literal in clause) for clause in formula)


class Random:
    def __init__(self) -> None:
        self.seed = 2018

    def up_to(self, limit: int) -> int:
        self.seed = self.seed * 16807 % 2147483647
        return self.seed % limit + 1


def random_clause(variables: int, random: Random) -> Clause:
    chosen: list[int] = []
    while len(chosen) < 3:
        variable = random.up_to(variables)
        if variable not in chosen:
            chosen.append(variable)
    return [variable if random.up_to(2) == 1 else 2 * variables + 1 - variable for variable in chosen]


def main(n: int) -> int:
    random = Random()
    conflicts = satisfiable = 0
    for turn in range(1, n + 1):
        variables = min(10 * turn + 5, 100)
        formula = [random_clause(variables, random) for _ in range(variables * 426 // 100)]
        solver = Solver(variables)
        if solver.solve(formula):
            if not solver.satisfies(formula):
                raise AssertionError("the model is wrong")
            satisfiable += 1
        conflicts += solver.conflicts
    return 1000 * conflicts + satisfiable


print(main(int(sys.argv[1])))
