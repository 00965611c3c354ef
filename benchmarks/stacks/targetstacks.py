"""Times chapter 1's five stacks natively. This is RPython: `make bench-stacks` translates and runs it."""

import translation
from smilang.activations.counters import Counters
from smilang.rlib import TYPE_CHECKING, system
from smilang.rlib.objectmodel import specialize
from smilang.stacks.checked import CheckedStack
from smilang.stacks.copying import CopyingStack
from smilang.stacks.fixed import FixedStack
from smilang.stacks.linked import LinkedStack
from smilang.stacks.paged import PagedStack
from smilang.stacks.pool import Pool

if TYPE_CHECKING:
    from typing import Any, Callable

    from smilang.stacks.protocol import Stack

PAGE_SIZE = 1024
PUSHES = 20000000
RUNS = 5
COLUMN = 14


class Item(object):
    def __init__(self, number):
        # type: (int) -> None
        self.number = number


class FinalFixedStack(FixedStack):
    """Other stacks override FixedStack's methods, so calls on a plain one would be the only indirect calls here."""


class Workload(object):
    """On top of `floor` items, push `burst` items and pop them, again and again."""

    def __init__(self, name, floor, burst):
        # type: (str, int, int) -> None
        self.name = name
        self.floor = floor
        self.burst = burst


WORKLOADS = [
    Workload("inside a page", PAGE_SIZE // 2, 1),
    Workload("at its edge", PAGE_SIZE, 1),
    Workload("100 deep", 1, 100),
    Workload("1000000 deep", 0, 1000000),
]
ITEMS = [Item(1), Item(2)]


def linked(most_items):
    # type: (int) -> Stack
    return LinkedStack()


def checked(most_items):
    # type: (int) -> Stack
    return CheckedStack(most_items)


def fixed(most_items):
    # type: (int) -> Stack
    return FinalFixedStack(most_items)


def copying(most_items):
    # type: (int) -> Stack
    return CopyingStack(16)


def paged(most_items):
    # type: (int) -> Stack
    return PagedStack(Pool(PAGE_SIZE, most_items // PAGE_SIZE + 1, False, False, Counters()))


@specialize.arg(0)  # one copy of the loop for each stack, as if a program used only that one
def time_once(make, workload):
    # type: (Callable[[int], Stack], Workload) -> float
    stack = make(workload.floor + workload.burst)
    for _ in range(workload.floor):
        stack.push(ITEMS[0])
    total = 0
    started = system.clock()
    for turn in range(PUSHES // workload.burst):
        item = ITEMS[turn & 1]
        for _ in range(workload.burst):
            stack.push(item)
        for _ in range(workload.burst):
            total += stack.pop().number
    seconds = system.clock() - started
    if total != PUSHES // 2 * 3 or stack.size() != workload.floor:
        raise ValueError
    return seconds


@specialize.arg(0)
def print_row(make, name):
    # type: (Callable[[int], Stack], str) -> None
    cells = []
    for workload in WORKLOADS:
        best = time_once(make, workload)
        for _ in range(RUNS - 1):
            best = min(best, time_once(make, workload))
        tenths = int(best * 1e10 / PUSHES + 0.5)
        cells.append("%d.%d" % (tenths // 10, tenths % 10))
    print_line(name, cells)


def print_line(name, cells):
    # type: (str, list[str]) -> None
    padded = [" " * (COLUMN - len(cell)) + cell for cell in cells]
    system.write_all(1, name + " " * (8 - len(name)) + " ".join(padded) + "\n")


def main(argv):
    # type: (list[str]) -> int
    Pool(PAGE_SIZE, 1, True, False, Counters())  # RPython must see a pool with integer slots, to infer their type
    system.write_all(1, "Nanoseconds for a push and a pop, best of %d runs; pages of %d slots\n" % (RUNS, PAGE_SIZE))
    print_line("", [workload.name for workload in WORKLOADS])
    try:
        print_row(linked, "linked")
        print_row(checked, "checked")
        print_row(fixed, "fixed")
        print_row(copying, "copying")
        print_row(paged, "paged")
    except ValueError:
        system.write_all(2, "The next stack did not give back what was pushed.\n")
        return 1
    return 0


def target(driver, arguments):
    # type: (Any, list[str]) -> tuple[Callable[[list[str]], int], None]
    translation.configure(driver.config)
    return main, None
