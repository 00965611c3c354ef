"""A table in the source takes the same few instructions, however many elements it has."""

import pytest


def row(size):
    return " ".join(map(str, range(size)))


@pytest.mark.parametrize(
    "table",
    [f"#({row(33)})", f"#({row(3000)})", f"#({f'({row(30)}) ' * 30})", "{ " + "nil. 'a'. { 1.5 }. " * 100 + "}"],
    ids=["33", "3000", "30 by 30", "braces"],
)
def test_a_table_is_a_push_and_a_copy(table, smilang):
    lines = smilang("dis", "-e", f"table [ ^ {table} ]", "--entry", "table").out.splitlines()
    assert "_copyOfTemplate" in lines[2] and len(lines) == 4, lines[:6]
