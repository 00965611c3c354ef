"""UTF-8: from the bytes of a file to a Source with LF line ends, and between a character and its bytes."""

from smilang.rlib.objectmodel import StringBuilder
from smilang.rlib.unicode import valid_utf8_length
from smilang.syntax.errors import CompileError
from smilang.syntax.source import Source, starts_character

MAX_SOURCE_SIZE = 64 * 1024 * 1024


def read_source(name, raw):
    # type: (str, str) -> Source
    if len(raw) > MAX_SOURCE_SIZE:
        raise CompileError(Source(name, ""), 0, 0, "the source is larger than 64 MiB")
    text = without_byte_order_mark(raw)
    valid = valid_utf8_length(text)
    source = Source(name, _with_lf(text[:valid]))
    if valid < len(text):
        end = len(source.text)
        raise CompileError(source, end, end, "the text here is not UTF-8; save the file as UTF-8")
    return source


def without_byte_order_mark(raw):
    # type: (str) -> str
    return raw[3:] if raw.startswith("\xef\xbb\xbf") else raw


def utf8(code):
    # type: (int) -> str
    """The bytes of one character."""
    if code < 0x80:
        return chr(code)
    if code < 0x800:
        return chr(0xC0 | code >> 6) + _six_bits(code)
    if code < 0x10000:
        return chr(0xE0 | code >> 12) + _six_bits(code >> 6) + _six_bits(code)
    return chr(0xF0 | code >> 18) + _six_bits(code >> 12) + _six_bits(code >> 6) + _six_bits(code)


def _six_bits(code):
    # type: (int) -> str
    return chr(0x80 | code & 0x3F)


def utf8_length_at(text, offset):
    # type: (str, int) -> int
    """How many bytes the character at `offset` has. Its first byte tells."""
    first = ord(text[offset])
    return 1 if first < 0xC0 else 2 if first < 0xE0 else 3 if first < 0xF0 else 4


def code_point_at(text, offset):
    # type: (str, int) -> int
    """The character at `offset`, or -1 if the bytes there are not UTF-8."""
    code = ord(text[offset])
    if code < 0x80:
        return code
    length = utf8_length_at(text, offset)
    if length == 1 or code > 0xF4 or offset + length > len(text):
        return -1
    code &= 0x7F >> length
    for index in range(offset + 1, offset + length):
        if starts_character(text[index]):
            return -1
        code = code << 6 | ord(text[index]) & 0x3F
    if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF or len(utf8(code)) != length:
        return -1
    return code


def _with_lf(text):
    # type: (str) -> str
    if "\r" not in text:
        return text
    result = StringBuilder()
    previous = " "
    for byte in text:
        if byte == "\r":
            result.append("\n")
        elif byte != "\n" or previous != "\r":
            result.append(byte)
        previous = byte
    return result.build()
