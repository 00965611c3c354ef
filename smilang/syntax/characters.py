"""What to say about a character that starts no token."""

from smilang.syntax.encoding import code_point_at, utf8
from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import Token, name_end
from smilang.syntax.source import Source

COMMENTS = 'a comment goes between double quotes: "like this"'

# What word processors and PDFs put in place of the ASCII that was typed.
_TWINS = {
    code: twin
    for twin, codes in [
        ("'", [0x60, 0xB4, 0x2018, 0x2019, 0x201A, 0x2032]),
        ('"', [0xAB, 0xBB, 0x201C, 0x201D, 0x201E, 0x2033]),
        ("-", [0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2212]),
        ("^", [0x2C6, 0x302, 0x2191, 0x2227, 0x2303]),
        ("~", [0x2DC, 0x223C]),
        ("*", [0xB7, 0xD7, 0x2217, 0x22C5]),
        ("/", [0xF7, 0x2044, 0x2215]),
        ("|", [0xA6, 0x2223, 0x2502]),
        (":=", [0x2190, 0x2254]),
        ("<=", [0x2264]),
        (">=", [0x2265]),
        ("~=", [0x2260]),
        ("ff", [0xFB00]),
        ("fi", [0xFB01]),
        ("fl", [0xFB02]),
        ("ffi", [0xFB03]),
        ("ffl", [0xFB04]),
    ]
    for code in codes
}
_TWINS.update({code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)})  # the full-width forms


def is_foreign_comment(operator):
    # type: (str) -> bool
    return operator.startswith("//") or operator.startswith("/*") or operator.startswith("--")


def illegal_character(source, token):
    # type: (Source, Token) -> CompileError
    text, end = source.text, token.end
    following = text[end] if end < len(text) else " "
    if token.text == "$":
        message = "a character must follow the `$`, as in $a"
    elif token.text != "#":
        message = _foreign_character(code_point_at(text, token.start))
    elif following == "[" or following == "{":
        message = "an array is written #(1 2 3), or { a. b } to evaluate its elements"
    elif name_end(text, end) > end:
        end = name_end(text, end)
        message = "a symbol that starts with a digit needs quotes: #'1st'"
    else:
        message = "`#` starts only a symbol, #name, or an array, #(1 2 3); " + COMMENTS
    return CompileError(source, token.start, end, message)


def _foreign_character(code):
    # type: (int) -> str
    number = _unicode_name(code)
    if code == 0:
        return "a NUL character (U+0000): this is a binary file, or UTF-16 without its mark; save a program as UTF-8"
    if 0x2000 <= code <= 0x200A or code in (0x202F, 0x205F, 0x3000):
        return "an unusual space (%s); write a plain space instead" % number
    if code < 0x20 or 0x7F <= code <= 0x9F or code in (0xAD, 0xFEFF) or _is_invisible_punctuation(code):
        return "an invisible character (%s); delete it" % number
    if code in _TWINS:
        return "`%s` (%s) is not part of SmiLang; write `%s` instead" % (utf8(code), number, _TWINS[code])
    return "`%s` (%s) may stand only in quotes or after `$`; names are ASCII letters, digits and _" % (
        utf8(code),
        number,
    )


def _is_invisible_punctuation(code):
    # type: (int) -> bool
    return 0x200B <= code <= 0x200F or 0x2028 <= code <= 0x202E or 0x2060 <= code <= 0x206F


def _unicode_name(code):
    # type: (int) -> str
    digits = ("%x" % code).upper()
    return "U+" + "0" * (4 - len(digits)) + digits
