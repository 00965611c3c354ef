"""Replacing RPython's methods while translating, and saying at once when a toolchain's are not the ones we know."""

import inspect

from rpython.jit.metainterp.optimizeopt import unroll

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

IS_THE_RELEASE = not hasattr(unroll, "OptUnroll")  # the pinned RPython, and not PyPy's current source
JIT_PATCHES = []  # type: list[Any]


def patch(install):
    # type: (Any) -> Any
    """Lists a change to the JIT. It needs a check of the same name in `checks/`, which fails without it."""
    JIT_PATCHES.append(install)
    return install


def only_for_the_release(install):
    # type: (Any) -> Any
    """The same, for a change that PyPy's current source does not need, or that only saves time."""
    return patch(install) if IS_THE_RELEASE else install


class Misfit(Exception):
    """One of our changes to RPython does not fit this toolchain."""


def parameters_of(owner, name):
    # type: (Any, str) -> list[str]
    """The names of a method's parameters, after `self`."""
    if not hasattr(owner, name):
        raise Misfit("%s has no method %s" % (owner.__name__, name))
    return inspect.getargs(getattr(owner, name).__code__).args[1:]


def method(owner, name, *parameters):
    # type: (Any, str, *str) -> Any
    """The function behind a method that we are about to wrap. It has to take just these parameters, after `self`."""
    found = parameters_of(owner, name)
    if found != list(parameters):
        raise Misfit("%s.%s takes (%s), not (%s)" % (owner.__name__, name, ", ".join(found), ", ".join(parameters)))
    return getattr(owner, name).__func__
