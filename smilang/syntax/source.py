"""A program's text, and the line and column of each offset in it."""


def starts_character(byte):
    # type: (str) -> bool
    """In UTF-8, every byte of a character but its first is 10xxxxxx."""
    return ord(byte[0]) & 0xC0 != 0x80


def character_count(text):
    # type: (str) -> int
    count = 0
    for byte in text:
        if starts_character(byte):
            count += 1
    return count


class Source(object):
    """`text` is valid UTF-8, and its lines end in LF. Lines and columns count from 1."""

    _immutable_fields_ = ["name", "text", "_line_starts[*]"]

    def __init__(self, name, text):
        # type: (str, str) -> None
        self.name = name
        self.text = text
        self.is_library = False  # another language's: a traceback shows it, but a report starts outside it
        starts = [0]
        newline = text.find("\n")
        while newline >= 0:
            starts.append(newline + 1)
            newline = text.find("\n", newline + 1)
        self._line_starts = starts[:]  # a copy, since RPython refuses to treat a list that has grown as immutable

    def line_count(self):
        # type: () -> int
        """A final LF starts one more, empty line, so that the end of the text has a place too."""
        return len(self._line_starts)

    def line_start(self, line):
        # type: (int) -> int
        start = self._line_starts[line - 1]
        assert start >= 0
        return start

    def line_text(self, line):
        # type: (int) -> str
        """The line without its LF."""
        end = self.line_start(line + 1) - 1 if line < self.line_count() else len(self.text)
        return self.between(self.line_start(line), end)

    def line_at(self, offset):
        # type: (int) -> int
        low, high = 1, self.line_count()
        while low < high:
            middle = (low + high + 1) // 2
            if self.line_start(middle) <= offset:
                low = middle
            else:
                high = middle - 1
        return low

    def column_at(self, offset):
        # type: (int) -> int
        """Columns count characters, not bytes."""
        return character_count(self.between(self.line_start(self.line_at(offset)), offset)) + 1

    def between(self, start, end):
        # type: (int, int) -> str
        assert 0 <= start <= end
        return self.text[start:end]
