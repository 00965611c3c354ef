"""Probes that are too long or too repetitive to keep as files. Each answers its source and what that prints."""

from __future__ import annotations

from typing import NamedTuple

RECEIVERS = 60  # in `many_classes`


class Generated(NamedTuple):
    source: str
    result: str


def wide_function(turns: int) -> Generated:
    """A function with 100 temporaries, all of them live in its loop."""
    names = [f"t{number}" for number in range(1, 101)]
    updates = ". ".join(f"{name} := {name} + {number}" for number, name in enumerate(names, 1))
    source = f"""
        wide [ | {" ".join(names)} | 10 timesRepeat: [ {updates} ]. ^ {" + ".join(names)} ]
        main [ | total | {turns} timesRepeat: [ total := total + call wide ]. ^ total ]"""
    return Generated(source, str(turns * 10 * _sum_to(100)))


def many_blocks(turns: int) -> Generated:
    """One call site that sees 30 different blocks."""
    blocks = ". ".join(f"[ :x | x + {number} ]" for number in range(1, 31))
    source = f"""
        | blocks total |
        blocks := {{ {blocks} }}.
        {turns} timesRepeat: [ blocks do: [ :block | total := block value: total ] ].
        ^ total"""
    return Generated(source, str(turns * _sum_to(30)))


def many_classes(classes: int, turns: int) -> Generated:
    """One send site that sees this many classes, each with a method of its own."""
    definitions = "\n".join(
        f"Object subclass: Adder{number} [ addTo: x [ ^ x + {number} ] ]" for number in range(1, classes + 1)
    )
    numbers = [index % classes + 1 for index in range(RECEIVERS)]
    source = f"""{definitions}
        | adders total |
        adders := {{ {". ".join(f"Adder{number} new" for number in numbers)} }}.
        {turns} timesRepeat: [ adders do: [ :adder | total := adder addTo: total ] ].
        ^ total"""
    return Generated(source, str(turns * sum(numbers)))


def long_loop(turns: int, length: int = 10_000) -> Generated:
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
