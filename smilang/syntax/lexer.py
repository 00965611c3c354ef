"""From text to tokens, one at a time.

`scan` keeps no state, so anyone may call it to look ahead. It never raises: bad text comes back as an ILLEGAL or
UNCLOSED token, which the parser reports when it gets there. So the first mistake in the text is the one reported.
"""

from smilang.syntax.encoding import utf8_length_at

END = 0
NAME = 1
KEYWORD = 2  # at:
NUMBER = 3  # without its sign, which only the parser can tell from a subtraction
STRING = 4
OPERATOR = 5
BAR = 6  # one `|`. The parser joins two into the operator `||`, since in `[:a||t|` they are not one
ASSIGN = 7
COLON = 8
CARET = 9
PERIOD = 10
SEMICOLON = 11
OPEN_PAREN = 12
OPEN_BRACKET = 13
OPEN_BRACE = 14
OPEN_ARRAY = 15  # #(
CLOSE_PAREN = 16
CLOSE_BRACKET = 17
CLOSE_BRACE = 18
ILLEGAL = 19  # a character that starts no token
UNCLOSED = 20  # the quote of a string or a comment that never ends
CHARACTER = 21  # $a
SYMBOL = 22  # #name, #at:put:, #+ or #'a b'

CLOSER_OF = {OPEN_PAREN: CLOSE_PAREN, OPEN_ARRAY: CLOSE_PAREN, OPEN_BRACKET: CLOSE_BRACKET, OPEN_BRACE: CLOSE_BRACE}


def _kinds_by_first_byte():
    # type: () -> list[int]
    kinds = [ILLEGAL] * 256
    for characters, kind in [
        ("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", NAME),
        ("0123456789", NUMBER),
        ("+-*/\\<>=~,&@%?!", OPERATOR),
        ("'", STRING),
        ('"', UNCLOSED),
        ("|", BAR),
        (":", COLON),
        ("^", CARET),
        (".", PERIOD),
        (";", SEMICOLON),
        ("(", OPEN_PAREN),
        ("[", OPEN_BRACKET),
        ("{", OPEN_BRACE),
        (")", CLOSE_PAREN),
        ("]", CLOSE_BRACKET),
        ("}", CLOSE_BRACE),
    ]:
        for character in characters:
            kinds[ord(character)] = kind
    return kinds


_KINDS = _kinds_by_first_byte()
_IN_NAME = [kind == NAME or kind == NUMBER for kind in _KINDS]


class Token(object):
    def __init__(self, kind, start, end, text, starts_line):
        # type: (int, int, int, str, bool) -> None
        self.kind = kind
        self.start = start
        self.end = end
        self.text = text
        self.starts_line = starts_line  # only white space and comments come before it on its line

    def is_closer(self):
        # type: () -> bool
        return CLOSE_PAREN <= self.kind <= CLOSE_BRACE

    def is_word(self, word):
        # type: (str) -> bool
        return self.kind == NAME and self.text == word

    def describe(self):
        # type: () -> str
        return "nothing more" if self.kind == END else "a string" if self.kind == STRING else "`%s`" % self.text


def scan(text, start, limit, has_escapes=False):
    # type: (str, int, int, bool) -> Token
    """The first token from `start` on. The text is taken to end at `limit`.

    `has_escapes` is for .som files, where a backslash keeps a quote from ending its string.
    """
    assert start >= 0 and limit >= 0
    starts_line = start == 0
    if start == 0 and text.startswith("#!"):
        while start < limit and text[start] != "\n":
            start += 1
    while start < limit:
        byte = text[start]
        if byte == " " or byte == "\t" or byte == "\f":
            start += 1
        elif byte == "\n":
            starts_line = True
            start += 1
        elif byte == "\xc2" and _is_at(text, start + 1, "\xa0"):  # a no-break space
            start += 2
        elif byte == '"':
            close = text.find('"', start + 1, limit)
            if close < 0:
                break
            starts_line = starts_line or text.find("\n", start, close) >= 0
            start = close + 1
        else:
            break
    if start >= limit:
        return Token(END, limit, limit, "", True)

    kind = _KINDS[ord(text[start])]
    end = start + 1
    if kind == NAME:
        end = name_end(text, end)
        if end < limit and text[end] == ":" and not _is_at(text, end + 1, "="):
            kind, end = KEYWORD, end + 1
    elif kind == NUMBER:
        end = number_end(text, end)
    elif kind == OPERATOR:
        end = _operator_end(text, end)
    elif kind == STRING or (text[start] == "#" and _is_at(text, end, "'")):
        quote = start if kind == STRING else end
        end = _string_end(text, quote, has_escapes)
        if end < 0:
            kind, start, end = UNCLOSED, quote, quote + 1
        elif quote > start:
            kind = SYMBOL
    elif kind == COLON and _is_at(text, end, "="):
        kind, end = ASSIGN, end + 1
    elif kind == ILLEGAL:
        if text[start] == "#" and _is_at(text, end, "("):
            kind, end = OPEN_ARRAY, end + 1
        elif text[start] == "#" and plain_symbol_end(text, end) > end:
            kind, end = SYMBOL, plain_symbol_end(text, end)
        elif text[start] == "$" and end < limit:
            kind, end = CHARACTER, end + utf8_length_at(text, end)
        else:
            end = start + utf8_length_at(text, start)
    assert start >= 0 and end >= 0
    return Token(kind, start, end, text[start:end], starts_line)


def name_end(text, offset):
    # type: (str, int) -> int
    size = len(text)
    while offset < size and _IN_NAME[ord(text[offset])]:
        offset += 1
    return offset


def plain_symbol_end(text, offset):
    # type: (str, int) -> int
    """Just after the name, keywords or operator at `offset`, or `offset` itself if there is none."""
    if offset < len(text) and _KINDS[ord(text[offset])] == NAME:
        while offset < len(text) and (_IN_NAME[ord(text[offset])] or text[offset] == ":"):
            offset += 1
    else:
        while offset < len(text) and (_KINDS[ord(text[offset])] == OPERATOR or text[offset] == "|"):
            offset += 1
    return offset


def _string_end(text, quote, has_escapes):
    # type: (str, int, bool) -> int
    """Just after the string that opens at `quote`, or -1 if it is never closed."""
    offset = quote + 1
    while offset < len(text):
        if text[offset] == "'" and not _is_at(text, offset + 1, "'"):
            return offset + 1
        offset += 2 if text[offset] == "'" or (has_escapes and text[offset] == "\\") else 1
    return -1


def number_end(text, offset):
    # type: (str, int) -> int
    """Just after the number whose first digit is before `offset`.

    Other languages' numbers (`1e3`, `0xFF`, `1_000`, `1.5E+3`) are one token too, so that the error marks all of it.
    """
    offset = digits_end(text, offset)
    if offset == len(text):
        return offset
    mark = text[offset]
    if mark == "r" or (mark == "x" and text[offset - 1] == "0"):
        offset = name_end(text, offset)
    elif mark in "be_" and _is_digit_at(text, offset + 1):
        offset = name_end(text, offset)
    elif mark == "e" and _is_at(text, offset + 1, "-") and _is_digit_at(text, offset + 2):
        offset = name_end(text, offset + 2)
    if _is_at(text, offset, ".") and _is_digit_at(text, offset + 1):
        offset = _fraction_end(text, offset + 1)
    return offset


def _fraction_end(text, offset):
    # type: (str, int) -> int
    """Just after the digits that follow a decimal point, and their exponent."""
    offset = digits_end(text, offset)
    if offset < len(text) and text[offset] in "eE_":
        is_signed = _is_at(text, offset + 1, "-") or _is_at(text, offset + 1, "+")
        first_digit = offset + 2 if is_signed else offset + 1
        if _is_digit_at(text, first_digit):
            return digits_end(text, first_digit)
    return offset


def digits_end(text, offset):
    # type: (str, int) -> int
    while _is_digit_at(text, offset):
        offset += 1
    return offset


def _operator_end(text, offset):
    # type: (str, int) -> int
    """An operator stops before a `-` that touches a digit, since that is a sign: `3--6` is `3 - -6`."""
    while offset < len(text) and _KINDS[ord(text[offset])] == OPERATOR:
        if text[offset] == "-" and _is_digit_at(text, offset + 1):
            break
        offset += 1
    return offset


def _is_at(text, offset, byte):
    # type: (str, int, str) -> bool
    return offset < len(text) and text[offset] == byte


def _is_digit_at(text, offset):
    # type: (str, int) -> bool
    return offset < len(text) and "0" <= text[offset] <= "9"
