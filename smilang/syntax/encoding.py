"""From the bytes of a file, as any editor saved them, to a Source in UTF-8 with LF line ends."""

from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.errors import CompileError
from smilang.syntax.source import Source, starts_character

MAX_SOURCE_SIZE = 64 * 1024 * 1024

# Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9F. This table has 0 for the five that it leaves undefined.
# fmt: off
_WINDOWS_1252 = [
    0x20AC, 0, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0, 0x017D, 0,
    0, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0, 0x017E, 0x178,
]
# fmt: on


def read_source(name, raw):
    # type: (str, str) -> Source
    if len(raw) > MAX_SOURCE_SIZE:
        raise _undecodable(name, "", "the source is larger than 64 MiB")
    if raw.startswith("\xff\xfe\x00\x00") or raw.startswith("\x00\x00\xfe\xff"):
        raise _undecodable(name, "", "the file is in UTF-32; save it as UTF-8")
    if raw.startswith("\xff\xfe") or raw.startswith("\xfe\xff"):
        text = _from_utf16(name, raw)
    elif raw.startswith("\xef\xbb\xbf"):
        text = raw[3:]
        valid = _valid_utf8_length(text)
        if valid < len(text):
            raise _undecodable(name, text[:valid], "the file is marked as UTF-8, but here it is not; save it again")
    elif _valid_utf8_length(raw) == len(raw):
        text = raw
    else:
        text = _from_windows_1252(name, raw)
    return Source(name, _with_lf(text))


def text_of_bytes(raw):
    # type: (str) -> str
    """For input, which is never refused. What is not UTF-8 reads as Windows-1252, with Latin-1 in its gaps."""
    if _valid_utf8_length(raw) == len(raw):
        return raw
    return "".join([utf8(_code_in_windows_1252(byte) or ord(byte)) for byte in raw])


def _code_in_windows_1252(byte):
    # type: (str) -> int
    code = ord(byte[0])
    return _WINDOWS_1252[code - 0x80] if 0x80 <= code <= 0x9F else code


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


def _valid_utf8_length(raw):
    # type: (str) -> int
    offset, size = 0, len(raw)
    while offset < size:
        if raw[offset] < "\x80":
            offset += 1
        elif code_point_at(raw, offset) >= 0:
            offset += utf8_length_at(raw, offset)
        else:
            break
    return offset


def _from_utf16(name, raw):
    # type: (str, str) -> str
    text = StringBuilder()
    offset = 2
    while offset < len(raw):
        code = _utf16_unit(raw, offset)
        offset += 2
        if 0xD800 <= code <= 0xDBFF and 0xDC00 <= _utf16_unit(raw, offset) <= 0xDFFF:
            code = 0x10000 + ((code & 0x3FF) << 10 | _utf16_unit(raw, offset) & 0x3FF)
            offset += 2
        if code < 0 or 0xD800 <= code <= 0xDFFF:
            raise _undecodable(name, text.build(), "the file is marked as UTF-16, but here it is not; save it again")
        text.append(utf8(code))
    return text.build()


def _utf16_unit(raw, offset):
    # type: (str, int) -> int
    """Two bytes, in the order of the mark that `raw` starts with, or -1 past the end."""
    if offset + 1 >= len(raw):
        return -1
    first, second = ord(raw[offset]), ord(raw[offset + 1])
    return second << 8 | first if raw[0] == "\xff" else first << 8 | second


def _from_windows_1252(name, raw):
    # type: (str, str) -> str
    text = StringBuilder()
    for byte in raw:
        code = _code_in_windows_1252(byte)
        if code == 0 and byte != "\0":
            message = "this is not text in UTF-8, UTF-16 or Windows-1252; if it is a program, save it as UTF-8"
            raise _undecodable(name, text.build(), message)
        text.append(utf8(code))
    return text.build()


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


def _undecodable(name, decoded, message):
    # type: (str, str, str) -> CompileError
    """An error just after the part that could be decoded."""
    source = Source(name, _with_lf(decoded))
    return CompileError(source, len(source.text), len(source.text), message)
