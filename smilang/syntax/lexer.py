"""From text to tokens, one at a time.

`scan` keeps no state and never fails: what is no token comes back as ILLEGAL or UNCLOSED. So
anyone may look ahead, and the parser meets a program's mistakes in the order of the text.
"""

from smilang.syntax.encoding import utf8_length_at

END = 0
NAME = 1
KEYWORD = 2  # at:
NUMBER = 3  # without its sign, which only the parser can tell from a subtraction
STRING = 4
OPERATOR = 5
BAR = 6  # always a single one, so that `[:a||t|` needs no splitting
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
        self.starts_line = starts_line  # comments aside

    def is_closer(self):
        # type: () -> bool
        return CLOSE_PAREN <= self.kind <= CLOSE_BRACE

    def is_word(self, word):
        # type: (str) -> bool
        return self.kind == NAME and self.text == word


def scan(text, start, limit):
    # type: (str, int, int) -> Token
    """The first token from `start` on. The text is taken to end at `limit`."""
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
        end = _number_end(text, end)
    elif kind == OPERATOR:
        end = _operator_end(text, end)
    elif kind == STRING:
        end = string_end(text, start)
        if end < 0:
            kind, end = UNCLOSED, start + 1
    elif kind == COLON and _is_at(text, end, "="):
        kind, end = ASSIGN, end + 1
    elif kind == ILLEGAL:
        if text[start] == "#" and _is_at(text, end, "("):
            kind, end = OPEN_ARRAY, end + 1
        else:
            end = start + utf8_length_at(text, start)
    assert end >= 0
    return Token(kind, start, end, text[start:end], starts_line)


def name_end(text, offset):
    # type: (str, int) -> int
    size = len(text)
    while offset < size and _IN_NAME[ord(text[offset])]:
        offset += 1
    return offset


def string_end(text, quote):
    # type: (str, int) -> int
    """Just after the string that opens at `quote`, or -1 if it is never closed."""
    while True:
        assert quote >= 0
        quote = text.find("'", quote + 1)
        if quote < 0:
            return -1
        quote += 1
        if not _is_at(text, quote, "'"):
            return quote


def _number_end(text, offset):
    # type: (str, int) -> int
    """Takes in other languages' numbers too (`1.5`, `1e3`, `0xFF`, `1_000`), to refuse each as a whole."""
    while _is_digit_at(text, offset):
        offset += 1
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
        offset = name_end(text, offset + 1)
    return offset


def _operator_end(text, offset):
    # type: (str, int) -> int
    """Leaves a last `-` to the number after it: `3--6` is `3 - -6`."""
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
