"""Mistakes in how a program was asked to run, and the integers that a command line gives."""

from smilang.rlib.arithmetic import MAX_INT, MIN_INT, ovfcheck

_MOST_CHOICES = 20


class UsageError(Exception):
    def __init__(self, message):
        # type: (str) -> None
        self.message = message


def choices_in(names):
    # type: (list[str]) -> str
    """The end of a message on a name that the program lacks."""
    shown = names[:_MOST_CHOICES] + ["..."] if len(names) > _MOST_CHOICES else names
    return " (it has %s)" % ", ".join(shown) if len(shown) > 0 else ""


def looks_like_integer(text):
    # type: (str) -> bool
    digits = text[1:] if text.startswith("-") or text.startswith("+") else text
    return len(digits) > 0 and len([digit for digit in digits if "0" <= digit <= "9"]) == len(digits)


def integer_option(what, text, least=MIN_INT, most=MAX_INT):
    # type: (str, str, int, int) -> int
    if not looks_like_integer(text):
        raise UsageError("%s must be an integer, not `%s`" % (what, text))
    sign, value = -1 if text.startswith("-") else 1, 0
    try:
        for digit in text:
            if "0" <= digit <= "9":
                value, units = ovfcheck(value * 10), sign * (ord(digit) - ord("0"))
                value = ovfcheck(value + units)
    except OverflowError:
        raise UsageError("%s must fit in 64 bits, and %s does not" % (what, text))
    if value < least or value > most:
        raise UsageError("%s must be from %d to %d, not %s" % (what, least, most, text))
    return value
