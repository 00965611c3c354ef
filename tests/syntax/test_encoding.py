"""Bytes to a Source, and places in it."""

import pytest

from smilang.syntax.encoding import MAX_SOURCE_SIZE, read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.source import Source, character_count

TEXT = "'café € 𝄞'\n\t1\n"


def read(raw):
    return read_source("test", raw.decode("latin-1")).text.encode("latin-1").decode()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig"])
def test_a_mark_and_line_ends_make_no_difference(codec, line_end):
    assert read(TEXT.replace("\n", line_end).encode(codec)) == TEXT


def test_mixed_line_ends():
    assert read(b"a\r\r\nb\n\rc") == "a\n\nb\n\nc"


@pytest.mark.parametrize(
    "raw, place",
    [
        (b"a\r\nb\x81", (2, 2)),
        (b"\xef\xbb\xbf\xc3\xa9b\xe9", (1, 3)),
        ("a".encode("utf-16"), (1, 1)),
        (b"overlong \xc0\xaf", (1, 10)),
        (b"surrogate \xed\xa0\x80", (1, 11)),
        (b"too high \xf4\x91\x80\x80", (1, 10)),
        (b"cut off \xe2\x82", (1, 9)),
    ],
)
def test_the_first_byte_that_is_not_utf8_is_placed(raw, place):
    with pytest.raises(CompileError) as caught:
        read(raw)
    error = caught.value
    assert (error.source.line_at(error.start), error.source.column_at(error.start)) == place
    assert "save the file as UTF-8" in error.message


def test_size_limit():
    with pytest.raises(CompileError) as caught:
        read_source("test", " " * (MAX_SOURCE_SIZE + 1))
    assert "64 MiB" in caught.value.message


def test_lines_and_columns():
    source = Source("test", "\xc3\xa9b\n\ncd\n")
    places = [(source.line_at(offset), source.column_at(offset)) for offset in (0, 2, 3, 4, 5, 7, 8)]
    assert places == [(1, 1), (1, 2), (1, 3), (2, 1), (3, 1), (3, 3), (4, 1)]
    assert [source.line_text(line + 1) for line in range(source.line_count())] == ["\xc3\xa9b", "", "cd", ""]
    assert source.line_start(3) == 5
    assert character_count(source.text) == 7
