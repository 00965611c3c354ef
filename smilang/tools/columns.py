"""Text in columns. RPython's `%` takes no widths."""

from smilang.syntax.source import character_count


def left(text, width):
    # type: (str, int) -> str
    return text + " " * (width - character_count(text))


def right(number, width):
    # type: (int, int) -> str
    text = str(number)
    return " " * (width - len(text)) + text


def counted(number, noun):
    # type: (int, str) -> str
    return "%d %s%s" % (number, noun, "" if number == 1 else "s")
