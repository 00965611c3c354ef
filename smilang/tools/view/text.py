"""The VM's text and values, as a browser wants them."""

from smilang.activations.closures import Closure
from smilang.activations.contexts import Context, Unwinding
from smilang.values.printing import brief
from smilang.values.value import Value
from smilang.values.vectors import TempVector

_SHORT = 40  # bytes
_CONTROL_PICTURES = {code: 0x2400 + code for code in range(32)}


def decoded(text: str) -> str:
    """The VM keeps a character for each byte of UTF-8."""
    return text.encode("latin-1").decode("utf-8", "replace")


def one_line(text: str) -> str:
    """Decoded, with a visible sign in place of each control character."""
    return decoded(text).translate(_CONTROL_PICTURES)


def short(value: Value) -> str:
    """It takes no longer for a large value than for a small one."""
    if isinstance(value, Closure):
        return "a closure"
    if isinstance(value, TempVector):
        return "a temp vector"
    if isinstance(value, Context):
        return f"the context of {value.function.name}"
    if isinstance(value, Unwinding):
        return "the return under way"
    return one_line(brief(value, _SHORT))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")
