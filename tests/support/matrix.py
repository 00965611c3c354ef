"""Which machines run which cases. A machine is written as the options that select it."""

import os
import zlib

import pytest

from tests.support.casefile import cases_in

TINY_PAGES = "--page-size 32 --pages 2"
EAGER_JIT = "--jit threshold=1,trace_eagerness=1"

ENGINES = ["--engine ast", "--engine context", "--engine stack", "--engine jit"]
VARIANTS = [
    "--engine context --plain",
    *(
        f"--engine {engine} {variant}"
        for engine in ["stack", "jit"]
        for variant in [
            "--plain",
            "--closures vectors",
            TINY_PAGES,
            f"--closures vectors {TINY_PAGES}",
            "--page-size 0",
        ]
    ),
    f"--engine stack --no-hot-split {TINY_PAGES}",
    "--engine stack --lookup global",
    "--engine jit --lookup none",
]
MACHINES = ENGINES + VARIANTS
JIT_MODES = [
    "--engine jit --jit off",
    *(f"{machine} {EAGER_JIT}" for machine in MACHINES if machine.startswith("--engine jit")),
]


def option_names(arguments):
    return {argument.partition("=")[0] for argument in arguments if argument.startswith("--")}


def machines_for(case, machines):
    """A case keeps the options that it sets itself, and one that is never run needs no variant of an engine."""
    if case.error == "CompileError":
        machines = [machine for machine in machines if machine in ENGINES]
    own = option_names(case.arguments)
    fitting = [machine for machine in machines if not own & option_names(machine.split())] or [""]
    if os.environ.get("SMILANG_QUICK"):  # `make quick`: one machine, and always the same one for a case
        return [fitting[zlib.crc32(case.name.encode()) % len(fitting)]]
    return fitting


def pairs(cases, machines):
    """Parameters for a test that takes `case` and `options`."""
    return [
        pytest.param(case, machine.split(), id=f"{case.name} ({machine})" if machine else case.name)
        for case in cases
        for machine in machines_for(case, machines)
    ]


def all_pairs(machines):
    """Every case that is small enough to run untranslated, on those of the machines that it is meant for."""
    with_contexts = [machine for machine in machines if machine != "--engine ast"]
    return [
        *pairs(cases_in("language"), machines),
        *pairs(cases_in("contexts"), with_contexts),
        *pairs(cases_in("listings"), [""]),
    ]
