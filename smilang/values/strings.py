"""Strings and symbols. Both are immutable, hold UTF-8, and count their size in characters. Indexes here are from 0."""

from smilang.rlib import jit
from smilang.rlib.arithmetic import not_negative
from smilang.rlib.objectmodel import newlist_hint
from smilang.syntax.encoding import code_point_at, utf8
from smilang.syntax.source import character_count, starts_character
from smilang.syntax.words import is_plain_symbol
from smilang.values.classes import STRING, SYMBOL
from smilang.values.errors import out_of_memory, too_large
from smilang.values.value import MAX_SIZE, Class, Value

_SHORT = 200  # bytes. Joining shorter strings just copies them
_SUMMARIZED = 7  # bytes


class Text(Value):
    _immutable_fields_ = ["size"]

    def __init__(self, size):
        # type: (int) -> None
        self.size = size
        self._hash = 0  # until it is asked for

    def text(self):
        # type: () -> str
        raise NotImplementedError

    def hash(self):
        # type: () -> int
        return jit.or_compute(self._hash, _remember_hash, self)


def _remember_hash(text):
    # type: (Text) -> int
    """FNV-1a, cut to 30 bits, so that a program can do sums on it."""
    result = 0x011C9DC5
    for byte in text.text():
        result = (result ^ ord(byte)) * 0x01000193 & 0xFFFFFFFF
    text._hash = max(result >> 2, 1)
    return text._hash


class Symbol(Text):
    """There is one for each text: get it from `symbol`."""

    _immutable_fields_ = ["name", "arity"]

    def __init__(self, name):
        # type: (str) -> None
        Text.__init__(self, character_count(name))
        self.name = name
        self.arity = arity_of(name)

    def class_of(self):
        # type: () -> Class
        return SYMBOL

    def text(self):
        # type: () -> str
        return self.name

    def print_string(self):
        # type: () -> str
        return "#" + (self.name if is_plain_symbol(self.name) else _quoted(self.name))


_SYMBOLS = {}  # type: dict[str, Symbol]


@jit.elidable  # The answer for a text never changes, so a trace need not look up a constant one.
def symbol(name):
    # type: (str) -> Symbol
    if name not in _SYMBOLS:
        _SYMBOLS[name] = Symbol(name)
    return _SYMBOLS[name]


def is_operator(selector):
    # type: (str) -> bool
    return len(selector) > 0 and selector[0] in "+-*/\\<>=~,&@%?!|"


def arity_of(selector):
    # type: (str) -> int
    """How many arguments it takes besides its receiver."""
    return 1 if is_operator(selector) else selector.count(":")


def _quoted(text):
    # type: (str) -> str
    return "'" + "''".join(text.split("'")) + "'"


class String(Text):
    _summary = 0  # until it is asked for

    def class_of(self):
        # type: () -> Class
        return STRING

    def code_at(self, index):
        # type: (int) -> int
        return code_point_at(self.part(index, index + 1), 0)

    def part(self, start, end):
        # type: (int, int) -> str
        raise NotImplementedError

    def print_string(self):
        # type: () -> str
        return _quoted(self.text())

    def summary(self):
        # type: () -> int
        """A word that holds its size and its first bytes, and so all of a short one."""
        return jit.or_compute(self._summary, _remember_summary, self)


def _remember_summary(string):
    # type: (String) -> int
    start = string.text() if isinstance(string, FlatString) else string.part(0, _SUMMARIZED)
    summary = 64 | string.size & 63
    for index in range(min(len(start), _SUMMARIZED)):
        summary = summary << 8 | ord(start[index])
    string._summary = summary
    return summary


class FlatString(String):
    """In one that is all ASCII, an index is an offset. Any other gets a table of offsets when it is first indexed."""

    _immutable_fields_ = ["bytes"]

    def __init__(self, text, size):
        # type: (str, int) -> None
        String.__init__(self, size)
        self.bytes = text
        self._offsets = None  # type: list[int] | None

    def text(self):
        # type: () -> str
        return self.bytes

    def code_at(self, index):
        # type: (int) -> int
        if self.size == len(self.bytes):
            return ord(self.bytes[not_negative(index)])
        return String.code_at(self, index)

    def part(self, start, end):
        # type: (int, int) -> str
        if self.size != len(self.bytes):
            if self._offsets is None:
                self._offsets = _offsets_in(self.bytes)
            start, end = self._offsets[start], self._offsets[end]
        return self.bytes[not_negative(start) : not_negative(end)]


def _offsets_in(text):
    # type: (str) -> list[int]
    return [offset for offset in range(len(text) + 1) if offset == len(text) or starts_character(text[offset])]


class TextBuffer(Value):
    """Text that grows at its end, for a WriteStream or for strings that are being appended to."""

    def __init__(self):
        # type: () -> None
        self.bytes = newlist_hint(32)  # type: list[str]
        self.size = 0
        self._offsets = None  # type: list[int] | None  # of as many characters as have been asked for

    @jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
    def append(self, text, size):
        # type: (str, int) -> None
        if self.size + size > MAX_SIZE:
            raise too_large()
        try:
            if len(text) == 1:
                self.bytes.append(text[0])
            else:
                self.bytes += text
        except MemoryError:
            raise out_of_memory()
        self.size += size

    def _offset_of(self, index):
        # type: (int) -> int
        if self.size == len(self.bytes):
            return index
        offsets = self._offsets = self._offsets or [0]
        while len(offsets) <= index:
            offset = offsets[-1] + 1
            while offset < len(self.bytes) and not starts_character(self.bytes[offset]):
                offset += 1
            offsets.append(offset)
        return offsets[index]

    @jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
    def part(self, start, end):
        # type: (int, int) -> str
        try:
            if end - start == self.size:
                return "".join(self.bytes)
            return "".join(self.bytes[not_negative(self._offset_of(start)) : not_negative(self._offset_of(end))])
        except MemoryError:
            raise out_of_memory()

    def print_string(self):
        # type: () -> str
        return "a TextBuffer"


class GrownString(String):
    """The start of a buffer. `s , x` appends to that buffer if `s` is all of it, so a loop of those is linear.

        s        | a b c |
        s , x    | a b c x |
        buffer   | a b c x . . . |
    """

    _immutable_fields_ = ["buffer"]

    def __init__(self, buffer):
        # type: (TextBuffer) -> None
        String.__init__(self, buffer.size)
        self.buffer = buffer
        self._text = None  # type: str | None

    def text(self):
        # type: () -> str
        text = self._text
        if text is None:
            text = self._text = self.part(0, self.size)
        return text

    def code_at(self, index):
        # type: (int) -> int
        if self.buffer.size == len(self.buffer.bytes):
            return ord(self.buffer.bytes[not_negative(index)])
        return String.code_at(self, index)

    def part(self, start, end):
        # type: (int, int) -> str
        return self.buffer.part(start, end)


def new_string(text):
    # type: (str) -> String
    return FlatString(text, character_count(text))


_ONE_CHARACTER = [FlatString(chr(code), 1) for code in range(128)]


@jit.dont_look_inside  # A trace would need a bridge for a part of one character.
def substring(string, start, end):
    # type: (String, int, int) -> FlatString
    """Scanners take a string apart one character at a time, so those are made in advance."""
    if end - start == 1:
        return string_of(string.code_at(start))
    return FlatString(string.part(start, end), end - start)


def string_of(code):
    # type: (int) -> FlatString
    return _ONE_CHARACTER[not_negative(code)] if code < 128 else FlatString(utf8(code), 1)


@jit.dont_look_inside  # Compiled code cannot catch a failed allocation.
def joined(a, b):
    # type: (String, Text) -> String
    if a.size + b.size > MAX_SIZE:
        raise too_large()
    if isinstance(a, GrownString) and a.size == a.buffer.size:
        buffer = a.buffer
    elif a.size >= _SHORT and a.size > b.size:
        buffer = TextBuffer()
        buffer.append(a.text(), a.size)
    else:
        try:
            return FlatString(a.text() + b.text(), a.size + b.size)
        except MemoryError:
            raise out_of_memory()
    buffer.append(b.text(), b.size)
    return GrownString(buffer)


def same_text(a, b):
    # type: (String, String) -> bool
    """A trace has one guard for nearly all the ways to differ, and no call at all if `b` is a short constant."""
    if a.summary() != b.summary():
        return False
    if jit.isconstant(b) and isinstance(b, FlatString) and len(b.bytes) < _SUMMARIZED:
        return True
    return a.size == b.size and a.text() == b.text()
