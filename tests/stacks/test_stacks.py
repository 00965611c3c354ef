"""Chapter 1's five stacks behave like a list."""

import weakref

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smilang.activations.counters import Counters
from smilang.stacks.checked import CheckedStack
from smilang.stacks.copying import CopyingStack
from smilang.stacks.fixed import FixedStack
from smilang.stacks.linked import LinkedStack
from smilang.stacks.paged import PagedStack
from smilang.stacks.pool import Pool
from smilang.stacks.protocol import StackEmpty, StackFull

CAPACITY = 12
ENDLESS = float("inf")


class Item:
    pass


def pool_of(page_count, serializes):
    return Pool(3, page_count, False, serializes, Counters())


def twins(make):
    return [make(), make()]


def sharing_a_pool():
    pool = pool_of(2, serializes=True)
    return twins(lambda: PagedStack(pool))


# For each kind: how to make two stacks, how many items each holds, and whether it checks.
KINDS = {
    "linked": (lambda: twins(LinkedStack), ENDLESS, True),
    "checked": (lambda: twins(lambda: CheckedStack(CAPACITY)), CAPACITY, True),
    "fixed": (lambda: twins(lambda: FixedStack(CAPACITY)), CAPACITY, False),
    "copying": (lambda: twins(lambda: CopyingStack(0)), ENDLESS, True),
    "paged": (lambda: twins(lambda: PagedStack(pool_of(CAPACITY // 3, serializes=False))), CAPACITY, True),
    "paged, sharing a pool that serializes": (sharing_a_pool, ENDLESS, True),
}

bursts = st.lists(st.tuples(st.integers(0, 1), st.sampled_from(["push", "pop"]), st.integers(1, CAPACITY + 2)))


def push(stack, model, capacity, checks):
    if len(model) < capacity:
        model.append(Item())
        stack.push(model[-1])
    elif checks:
        with pytest.raises(StackFull):
            stack.push(Item())


def pop(stack, model, checks):
    if model:
        expected = weakref.ref(model.pop())
        popped = stack.pop()
        assert popped is not None and popped is expected()
        del popped
        assert expected() is None, "the stack keeps a popped item alive"
    elif checks:
        for operation in (stack.pop, stack.top):
            with pytest.raises(StackEmpty):
                operation()


@pytest.mark.parametrize("kind", KINDS)
@settings(derandomize=True, deadline=None)
@given(bursts=bursts)
def test_a_stack_behaves_like_a_list(kind, bursts):
    make, capacity, checks = KINDS[kind]
    stacks, models = make(), [[], []]
    for which, operation, times in bursts:
        stack, model = stacks[which], models[which]
        for _ in range(times):
            if operation == "push":
                push(stack, model, capacity, checks)
            else:
                pop(stack, model, checks)
            assert (stack.size(), stack.empty()) == (len(model), not model)
            assert not model or stack.top() is model[-1]


def test_a_page_that_one_stack_gives_back_serves_another():
    pool = pool_of(1, serializes=False)
    first, second = PagedStack(pool), PagedStack(pool)
    first.push(Item())
    slots = first.page.refs
    with pytest.raises(StackFull):
        second.push(Item())
    first.pop()
    second.push(Item())
    assert second.page.refs is slots
