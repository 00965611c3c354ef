"""The values of options, checked. Each function raises UsageError, naming the option and what it takes."""

from smilang.running.settings import SMALLEST_PAGE_SIZE
from smilang.running.usage import UsageError, integer_option, looks_like_integer

_UNITS = {"K": 1 << 10, "M": 1 << 20, "G": 1 << 30}
_LARGEST_SIZE = 1 << 50
_LARGEST_PAGE = 1 << 24
LONGEST_TRACE = 16384  # RPython's JIT dies on more
_JIT_NUMBERS = [
    "threshold",
    "function_threshold",
    "trace_eagerness",
    "decay",
    "trace_limit",
    "inlining",
    "loop_longevity",
    "retrace_limit",
    "max_retrace_guards",
    "max_unroll_loops",
    "disable_unrolling",
    "max_unroll_recursion",
    "vec",
    "vec_all",
    "vec_cost",
]
_JIT_OPTIMIZATIONS = ["all", "intbounds", "rewrite", "virtualize", "string", "pure", "earlyforce", "heap", "unroll"]


def page_size(text):
    # type: (str) -> int
    slots = integer_option("--page-size", text)
    if slots != 0 and not SMALLEST_PAGE_SIZE <= slots <= _LARGEST_PAGE:
        raise UsageError("--page-size must be 0, or from %d to %d, not %s" % (SMALLEST_PAGE_SIZE, _LARGEST_PAGE, text))
    return slots


def choice(option, text, choices):
    # type: (str, str, list[str]) -> str
    if text not in choices:
        raise UsageError("%s must be one of %s, not `%s`" % (option, ", ".join(choices), text))
    return text


def size(option, text):
    # type: (str, str) -> int
    last = max(len(text) - 1, 0)
    unit = _UNITS.get(text[last:].upper(), 1)
    digits = text if unit == 1 else text[:last]
    if not looks_like_integer(digits):
        raise UsageError("%s must be a size such as 64K, 16M or 1G, not `%s`" % (option, text))
    return integer_option(option, digits, 1, _LARGEST_SIZE // unit) * unit


def jit_parameters(text):
    # type: (str) -> str
    if text == "off" or text == "default":
        return text
    for setting in text.split(","):
        parts = setting.strip(" ").split("=")
        if len(parts) != 2:
            raise UsageError("--jit takes `off`, or settings such as threshold=1,trace_eagerness=1, not `%s`" % text)
        name = choice("the name of a --jit setting", parts[0], _JIT_NUMBERS + ["enable_opts"])
        if name == "enable_opts":
            _check_optimizations(parts[1].split(":"))
        elif name == "trace_limit":
            integer_option("--jit trace_limit", parts[1], 1, LONGEST_TRACE)
        elif integer_option("--jit " + name, parts[1], -1, 1 << 30) != 0 and name == "vec_all":
            raise UsageError("--jit vec_all must be 0: RPython's vectorizer makes wrong code of SmiLang's loops")
    return text


def _check_optimizations(names):
    # type: (list[str]) -> None
    for name in names:
        if name != "":  # as in `enable_opts=`, which leaves them all out
            choice("--jit enable_opts", name, _JIT_OPTIMIZATIONS)
    if "all" in names and len(names) > 1:
        raise UsageError("--jit enable_opts takes `all` alone, or a list without it, such as rewrite:virtualize:heap")
