"""What to say about a character that starts no token."""

from smilang.advice.habits import COMMENTS, by_word
from smilang.syntax.encoding import code_point_at

# What word processors and PDFs put in place of the ASCII that was typed, by code point.
_TWINS = by_word(
    [
        ("0060 00B4 2018 2019 201A 2032", "'"),
        ("00AB 00BB 201C 201D 201E 2033", '"'),
        ("2010 2011 2012 2013 2014 2212", "-"),
        ("02C6 0302 2191 2227 2303", "^"),
        ("02DC 223C", "~"),
        ("00B7 00D7 2217 22C5", "*"),
        ("00F7 2044 2215", "/"),
        ("00A6 2223 2502", "|"),
        ("2190 2254", ":="),
        ("2264", "<="),
        ("2265", ">="),
        ("2260", "~="),
        ("FB00", "ff"),
        ("FB01", "fi"),
        ("FB02", "fl"),
    ]
)
_TWINS.update({"%X" % (code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)})  # the full-width forms


def on_character(character, following):
    # type: (str, str) -> str
    """`following` is the text of the next token."""
    if character == "$":
        return "a character must follow the `$`, as in $a"
    if character == "#" and (following == "[" or following == "{"):
        return "an array is written #(1 2 3), or { a. b } to evaluate its elements"
    if character == "#":
        return "`#` starts only a symbol, #name or #'1st', or an array, #(1 2 3); " + COMMENTS
    code = code_point_at(character, 0)
    digits = ("%x" % code).upper()
    digits = "0" * (4 - len(digits)) + digits
    if code == 0:
        return "a NUL character (U+0000): this is a binary file, or UTF-16 without its mark; save a program as UTF-8"
    if code < 0x20 or 0x7F <= code <= 0x9F or code in (0xAD, 0x3000, 0xFEFF) or _is_unusual_space(code):
        return "an invisible character (U+%s); delete it, or write a plain space" % digits
    if digits in _TWINS:
        return "`%s` (U+%s) is not part of SmiLang; write `%s` instead" % (character, digits, _TWINS[digits])
    return "`%s` (U+%s) may stand only in quotes or after `$`; names are ASCII letters, digits and _" % (
        character,
        digits,
    )


def _is_unusual_space(code):
    # type: (int) -> bool
    return 0x2000 <= code <= 0x200F or 0x2028 <= code <= 0x202F or 0x205F <= code <= 0x206F
