"""Probes that are too long or too repetitive to keep as files. Each answers its source and what that prints."""

from __future__ import annotations

from typing import NamedTuple


class Generated(NamedTuple):
    source: str
    result: str


def many_branches(count: int, turns: int) -> Generated:
    """A loop with this many tests, whose outcomes hardly ever repeat. Each holds in half of the turns."""
    period = 1 << (turns.bit_length() - 1)  # An odd factor only shuffles the remainders by a power of two.
    tests = ".\n".join(
        f"turn * {2 * number**3 * 7919 + 1} \\\\ {period} < {period // 2} ifTrue: [ total := total + 1 ]"
        for number in range(1, count + 1)
    )
    return Generated(f"| total | 1 to: {period} do: [ :turn | {tests} ]. ^ total", str(count * period // 2))


def many_temporaries(count: int, turns: int) -> Generated:
    """A loop in which this many counters are live, and each wraps around at its own times."""
    numbers, modulus = range(1, count + 1), 100 * count + 1
    names = [f"counter{number}" for number in numbers]
    steps = ".\n".join(
        f"{name} := {name} + {number}. {name} >= {modulus} ifTrue: [ {name} := {name} - {modulus} ]"
        for number, name in zip(numbers, names)
    )
    source = f"main [ | {' '.join(names)} | {turns} timesRepeat: [ {steps} ]. ^ {' + '.join(names)} ]"
    return Generated(source, str(sum(number * turns % modulus for number in numbers)))


def many_functions(count: int, turns: int) -> Generated:
    """A flat profile: this many functions, each with a branch and a short loop, and none hotter than another."""
    numbers = range(1, count + 1)
    definitions = "\n".join(
        f"step{number}: turn [ ^ #(2 3 4) inject: (turn \\\\ 5 < 2 ifTrue: [ {number} ] ifFalse: [ 0 ])"
        " into: [ :sum :each | sum + each ] ]"
        for number in numbers
    )
    calls = ".\n".join(f"total := total + (call step{number}: turn)" for number in numbers)
    taken = sum(turn % 5 < 2 for turn in range(1, turns + 1))
    source = f"{definitions}\n| total | 1 to: {turns} do: [ :turn | {calls} ]. ^ total"
    return Generated(source, str(taken * _sum_to(count) + 9 * count * turns))


def many_blocks(count: int, turns: int) -> Generated:
    """One call site that sees this many different blocks."""
    blocks = [f"[ :sum | sum + {number} ]" for number in range(1, count + 1)]
    return Generated(_one_site(blocks, "each value: total", turns), str(turns * _sum_to(count)))


def many_classes(count: int, turns: int, receivers: int = 0) -> Generated:
    """One send site that sees this many classes, each with a method of its own and by default one instance."""
    numbers = range(1, count + 1)
    classes = "".join(f"Object subclass: Adder{number} [ addTo: sum [ ^ sum + {number} ] ]\n" for number in numbers)
    chosen = [index % count + 1 for index in range(receivers or count)]
    loop = _one_site([f"Adder{number} new" for number in chosen], "each addTo: total", turns)
    return Generated(classes + loop, str(turns * sum(chosen)))


def many_selectors(count: int, turns: int) -> Generated:
    """One `perform:with:` that is given this many selectors."""
    numbers = range(1, count + 1)
    methods = "".join(f"add{number}To: sum [ ^ sum + {number} ]\n" for number in numbers)
    loop = _one_site([f"#add{number}To:" for number in numbers], "Adder new perform: each with: total", turns)
    return Generated(f"Object subclass: Adder [ {methods} ]\n{loop}", str(turns * _sum_to(count)))


def _one_site(items: list[str], use: str, turns: int) -> str:
    return f"""
        | items total |
        items := {{ {". ".join(items)} }}.
        {turns} timesRepeat: [ items do: [ :each | total := {use} ] ].
        ^ total"""


def long_literal(count: int, turns: int) -> Generated:
    """A table of this many numbers, written in the function that looks one up."""
    source = f"""
        square: index [ ^ #({" ".join(str(number**2) for number in range(count))}) at: index + 1 ]
        | total |
        1 to: {turns} do: [ :turn | total := total + (call square: turn \\\\ {count}) ].
        ^ total"""
    return Generated(source, str(sum((turn % count) ** 2 for turn in range(1, turns + 1))))


def long_loop(length: int, turns: int) -> Generated:
    """A loop whose body is longer than any trace may be."""
    body = ".\n".join(f"total := total + (turn + {number})" for number in range(1, length + 1))
    source = f"| total | 1 to: {turns} do: [ :turn | {body} ]. ^ total"
    return Generated(source, str(length * _sum_to(turns) + turns * _sum_to(length)))


def statements(count: int) -> Generated:
    body = "".join(f"total := total + {number}.\n" for number in range(1, count + 1))
    return Generated(f"| total |\n{body}^ total", str(_sum_to(count)))


def functions(count: int) -> Generated:
    definitions = "".join(f"f{number} [ ^ call f{number - 1} + 1 ]\n" for number in range(1, count + 1))
    return Generated(f"f0 [ ^ 0 ]\n{definitions}^ call f{count}", str(count))


def terms(count: int) -> Generated:
    return Generated("| one | one := 1. ^ " + " + ".join(["one"] * count), str(count))


def _sum_to(n: int) -> int:
    return n * (n + 1) // 2
