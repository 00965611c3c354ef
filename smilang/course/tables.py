"""Rows of text in columns."""

from __future__ import annotations

from collections.abc import Sequence


def aligned(rows: Sequence[Sequence[str]], indent: str = "    ") -> str:
    widths = [max(map(len, column)) + 3 for column in zip(*rows)]
    return "\n".join(indent + "".join(map(str.ljust, row, widths)).rstrip() for row in rows)
