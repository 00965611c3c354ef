"""Writes JSON, since RPython has no `json`. Each function answers JSON text, and a container takes such texts."""

from smilang.rlib.objectmodel import StringBuilder
from smilang.syntax.encoding import code_point_at, utf8, utf8_length_at

_ESCAPES = {ord('"'): '\\"', ord("\\"): "\\\\", ord("\n"): "\\n", ord("\t"): "\\t"}
_REPLACEMENT = 0xFFFD

NULL = "null"


def record(members):
    # type: (list[tuple[str, str]]) -> str
    return "{%s}" % ", ".join(['"%s": %s' % member for member in members])


def array(elements):
    # type: (list[str]) -> str
    return "[%s]" % ", ".join(elements)


def boolean(truth):
    # type: (bool) -> str
    return "true" if truth else "false"


def quoted(text, in_ascii=True):
    # type: (str, bool) -> str
    """A byte that is not UTF-8, as in some file names, becomes U+FFFD."""
    result, offset = StringBuilder(), 0
    while offset < len(text):
        code = code_point_at(text, offset)
        offset += 1 if code < 0 else utf8_length_at(text, offset)
        result.append(_character(_REPLACEMENT if code < 0 else code, in_ascii))
    return '"%s"' % result.build()


def _character(code, in_ascii):
    # type: (int, bool) -> str
    if code in _ESCAPES:
        return _ESCAPES[code]
    if 0x20 <= code < 0x7F or (code >= 0xA0 and not in_ascii):
        return utf8(code)
    if code < 0x10000:
        return _code_unit(code)
    code -= 0x10000
    return _code_unit(0xD800 | code >> 10) + _code_unit(0xDC00 | code & 0x3FF)


def _code_unit(unit):
    # type: (int) -> str
    return "\\u" + "".join(["0123456789abcdef"[unit >> shift & 15] for shift in [12, 8, 4, 0]])
