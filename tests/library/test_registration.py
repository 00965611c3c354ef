"""A mistake in a new primitive is named."""

import pytest

from smilang.library.primitives import PRIMITIVES
from smilang.library.primitives.table import primitive, stack_primitive, world_primitive


@pytest.mark.parametrize(
    "register, function, problem",
    [
        (primitive("even"), lambda a: a, "`even` is already registered"),
        (stack_primitive("even"), lambda stack, a: a, "`even` is already registered"),
        (primitive("plusOne:"), lambda a: a, "`plusOne:` needs a function of 2 parameters, not 1"),
        (stack_primitive("_plusOne"), lambda a: a, "`_plusOne` needs a function of 2 parameters, not 1"),
        (primitive("a:b:c:"), lambda a, b, c, d: a, "`a:b:c:` has 4 operands with its receiver, and the most is 3"),
        (world_primitive("_a:b:"), lambda world, host, a, b, c: a, "`_a:b:` has 3 operands"),
    ],
)
def test_when_it_is_registered(register, function, problem):
    with pytest.raises(SystemExit, match=rf"test_registration.py:\d+: the primitive {problem}"):
        register(function)


@pytest.mark.parametrize("engine", ["ast", "context", "stack", "jit"])
def test_a_forgotten_return_when_it_first_runs(smilang, monkeypatch, engine):
    monkeypatch.setattr(PRIMITIVES["even"], "apply", lambda *operands: None)
    assert "the primitive even has to serve 3, but answered None" in smilang("-e", "3 even", "--engine", engine).err
