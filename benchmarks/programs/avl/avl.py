"""An ordered map, as an AVL tree whose nodes also count their descendants. avl.smi explains the result."""

from __future__ import annotations

import sys
from collections.abc import Callable


class Node:
    def __init__(self, key: int, item: int) -> None:
        self.key = key
        self.item = item
        self.left: Node | None = None
        self.right: Node | None = None
        self.height = 1
        self.count = 1


def height(node: Node | None) -> int:
    return 0 if node is None else node.height


def count(node: Node | None) -> int:
    return 0 if node is None else node.count


def lean(node: Node) -> int:
    return height(node.left) - height(node.right)


def refresh(node: Node) -> Node:
    node.height = max(height(node.left), height(node.right)) + 1
    node.count = count(node.left) + count(node.right) + 1
    return node


# Changes. Each returns the subtree's new top.


def rotate_left(node: Node) -> Node:
    top = node.right
    node.right = top.left
    top.left = refresh(node)
    return refresh(top)


def rotate_right(node: Node) -> Node:
    top = node.left
    node.left = top.right
    top.right = refresh(node)
    return refresh(top)


def rebalance(node: Node) -> Node:
    leaning = lean(node)
    if leaning > 1:
        if lean(node.left) < 0:
            node.left = rotate_left(node.left)
        return rotate_right(node)
    if leaning < -1:
        if lean(node.right) > 0:
            node.right = rotate_right(node.right)
        return rotate_left(node)
    return refresh(node)


def insert(node: Node | None, key: int, item: int) -> Node:
    if node is None:
        return Node(key, item)
    if key == node.key:
        node.item = item
        return node
    if key < node.key:
        node.left = insert(node.left, key, item)
    else:
        node.right = insert(node.right, key, item)
    return rebalance(node)


def least(node: Node) -> Node:
    while node.left is not None:
        node = node.left
    return node


def delete_least(node: Node) -> Node | None:
    if node.left is None:
        return node.right
    node.left = delete_least(node.left)
    return rebalance(node)


def delete_top(node: Node) -> Node | None:
    if node.left is None:
        return node.right
    if node.right is None:
        return node.left
    heir = least(node.right)
    heir.right = delete_least(node.right)
    heir.left = node.left
    return rebalance(heir)


def delete(node: Node | None, key: int) -> Node | None:
    if node is None:
        return None
    if key == node.key:
        return delete_top(node)
    if key < node.key:
        node.left = delete(node.left, key)
    else:
        node.right = delete(node.right, key)
    return rebalance(node)


# Questions.


def find(node: Node | None, key: int) -> int:
    while node is not None:
        if key == node.key:
            return node.item
        node = node.left if key < node.key else node.right
    return 0


def rank_of(node: Node | None, key: int) -> int:
    if node is None:
        return 0
    if key <= node.key:
        return rank_of(node.left, key)
    return count(node.left) + 1 + rank_of(node.right, key)


def key_at_rank(node: Node | None, rank: int) -> int:
    if node is None:
        return 0
    smaller = count(node.left)
    if rank < smaller:
        return key_at_rank(node.left, rank)
    if rank > smaller:
        return key_at_rank(node.right, rank - smaller - 1)
    return node.key


def visit_range(node: Node | None, low: int, high: int, visit: Callable[[int], None]) -> None:
    if node is None:
        return
    if low < node.key:
        visit_range(node.left, low, high, visit)
    if low <= node.key <= high:
        visit(node.item)
    if node.key < high:
        visit_range(node.right, low, high, visit)


def sum_range(node: Node | None, low: int, high: int) -> int:
    total = 0

    def add(item: int) -> None:
        nonlocal total
        total += item

    visit_range(node, low, high, add)
    return total


def is_sound(node: Node | None, low: int, high: int) -> bool:
    if node is None:
        return True
    if not low < node.key < high or abs(lean(node)) > 1:
        return False
    if node.count != count(node.left) + count(node.right) + 1:
        return False
    return is_sound(node.left, low, node.key) and is_sound(node.right, node.key, high)


# The requests.


class Random:
    def __init__(self) -> None:
        self.seed = 2018

    def up_to(self, limit: int) -> int:
        self.seed = self.seed * 16807 % 2147483647
        return self.seed % limit + 1


def answer(tree: Node | None, request: int, key: int) -> int:
    if request <= 17:
        return find(tree, key)
    if request == 18:
        return rank_of(tree, key)
    if request == 19:
        return key_at_rank(tree, key % (count(tree) + 1))
    return sum_range(tree, key, key + 50)


def main(n: int) -> int:
    random = Random()
    tree = None
    checksum = 0
    for turn in range(1, n + 1):
        keys = min(20 * turn, 30000)
        for _ in range(100):
            request = random.up_to(20)
            key = random.up_to(keys)
            if request <= 7:
                tree = insert(tree, key, random.up_to(1000))
            elif request <= 12:
                tree = delete(tree, key)
            else:
                checksum = (checksum * 31 + answer(tree, request, key)) % 1000003
    if not is_sound(tree, 0, 30001):
        raise AssertionError("the tree is broken")
    return checksum * 100 + height(tree)


print(main(int(sys.argv[1])))
