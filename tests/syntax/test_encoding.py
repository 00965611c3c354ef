"""Bytes to a Source, and places in it."""

import pytest

from smilang.syntax.encoding import MAX_SOURCE_SIZE, read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.source import Source, character_count

TEXT = "'café € 𝄞'\n\t1\n"


def read(raw):
    return read_source("test", raw.decode("latin-1")).text.encode("latin-1").decode()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "mark, codec", [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")]
)
def test_unicode_forms_read_alike(mark, codec, line_end):
    assert read((mark + TEXT.replace("\n", line_end)).encode(codec)) == TEXT


def test_mixed_line_ends():
    assert read(b"a\r\r\nb\n\rc") == "a\n\nb\n\nc"


def test_all_of_windows_1252():
    raw = bytes(byte for byte in range(0x80, 0x100) if byte not in b"\x81\x8d\x8f\x90\x9d")
    assert read(raw) == raw.decode("cp1252")


@pytest.mark.parametrize(
    "raw", [b"\xc0\xaf", b"\xed\xa0\x80", b"\xf4\x91\x80\x80", b"\xe2\x82", b"\xa9", b"\xf8\x88\x80\x80"]
)
def test_what_is_not_utf8_is_windows_1252(raw):
    assert read(raw) == raw.decode("cp1252")


@pytest.mark.parametrize(
    "raw, place, cause",
    [
        (b"a\r\nb\x81", (2, 2), "Windows-1252"),
        (b"\xef\xbb\xbfab\xe9", (1, 3), "marked as UTF-8"),
        (b"\xff\xfea\x00b", (1, 2), "marked as UTF-16"),
        (b"\xfe\xff\xd8\x00\x00a", (1, 1), "marked as UTF-16"),
        ("a".encode("utf-32"), (1, 1), "UTF-32"),
    ],
)
def test_undecodable_bytes_are_placed(raw, place, cause):
    with pytest.raises(CompileError) as caught:
        read(raw)
    error = caught.value
    assert (error.source.line_at(error.start), error.source.column_at(error.start)) == place
    assert cause in error.message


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
