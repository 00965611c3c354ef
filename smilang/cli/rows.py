"""The sorts of row in table.py: a command, and an option with each sort of value."""

from smilang.running.settings import SMALLEST_PAGE_SIZE
from smilang.running.usage import UsageError, integer_option, looks_like_integer

_UNITS = {"K": 1 << 10, "M": 1 << 20, "G": 1 << 30}
_LARGEST_SIZE = 1 << 50
_LARGEST_PAGE = 1 << 24
LONGEST_TRACE = 16384  # RPython's JIT dies on more
_JIT_SETTINGS = """threshold function_threshold trace_eagerness decay trace_limit inlining loop_longevity retrace_limit
max_retrace_guards max_unroll_loops disable_unrolling max_unroll_recursion vec vec_all vec_cost enable_opts""".split()
_JIT_OPTIMIZATIONS = ["all", "intbounds", "rewrite", "virtualize", "string", "pure", "earlyforce", "heap", "unroll"]


class Command(object):
    """`needs_python` says that only Python 3 can do it. A binary then says so, and a wheel's `smilang` runs Python."""

    def __init__(self, name, operands, meaning, needs_python=False):
        # type: (str, str, str, bool) -> None
        self.name = name
        self.operands = operands
        self.meaning = meaning
        self.needs_python = needs_python


class Option(object):
    """`value` is what `--help` calls its value, or "" if it takes none. `only_for` names commands, or "" for all."""

    in_order = []  # type: list[Option]

    def __init__(self, name, value, meaning, only_for=""):
        # type: (str, str, str, str) -> None
        self.name = name
        self.value = value
        self.meaning = meaning
        self.only_for = only_for.split()
        Option.in_order.append(self)

    def check(self, text, command):
        # type: (str, str) -> None
        """Raises UsageError, naming the option and what it takes."""

    def help(self):
        # type: () -> str
        return "%s: %s" % (", ".join(self.only_for), self.meaning) if self.only_for else self.meaning


class Text(Option):
    """It may be empty, unless it `needs` something."""

    def __init__(self, name, value, meaning, only_for="", needs=""):
        # type: (str, str, str, str, str) -> None
        Option.__init__(self, name, value, meaning, only_for)
        self.needs = needs

    def check(self, text, command):
        # type: (str, str) -> None
        if text == "" and self.needs != "":
            raise UsageError("%s needs %s" % (self.name, self.needs))


class Choice(Option):
    """The command `two_for` takes two of the choices, with a comma between them."""

    def __init__(self, name, value, meaning, choices, two_for=""):
        # type: (str, str, str, list[str], str) -> None
        Option.__init__(self, name, value, meaning)
        self.choices = choices
        self.two_for = two_for

    def check(self, text, command):
        # type: (str, str) -> None
        chosen = text.split(",") if self.two_for != "" else [text]
        for each in chosen:
            _check_choice(self.name, each, self.choices)
        if len(chosen) > (2 if command == self.two_for else 1):
            raise UsageError("%s takes one of its choices, or two for %s" % (self.name, self.two_for))

    def help(self):
        # type: () -> str
        two = "; %s takes two, as %s" % (self.two_for, ",".join(self.choices[:2])) if self.two_for else ""
        return "%s: %s%s" % (" | ".join(self.choices), self.meaning, two)


class Number(Option):
    def __init__(self, name, value, meaning, only_for="", least=0, most=1 << 60):
        # type: (str, str, str, str, int, int) -> None
        Option.__init__(self, name, value, meaning, only_for)
        self.least = least
        self.most = most

    def check(self, text, command):
        # type: (str, str) -> None
        self.read(text)

    def read(self, text):
        # type: (str) -> int
        return integer_option(self.name, text, self.least, self.most)


class PageSize(Number):
    def read(self, text):
        # type: (str) -> int
        slots, least, most = integer_option(self.name, text), SMALLEST_PAGE_SIZE, _LARGEST_PAGE
        if slots != 0 and not least <= slots <= most:
            raise UsageError("%s must be 0, or from %d to %d, not %s" % (self.name, least, most, text))
        return slots


class Size(Number):
    def read(self, text):
        # type: (str) -> int
        last = max(len(text) - 1, 0)
        unit = _UNITS.get(text[last:].upper(), 1)
        digits = text if unit == 1 else text[:last]
        if not looks_like_integer(digits):
            raise UsageError("%s must be a size such as 64K, 16M or 1G, not `%s`" % (self.name, text))
        return integer_option(self.name, digits, 1, _LARGEST_SIZE // unit) * unit


class JitParameters(Option):
    def check(self, text, command):
        # type: (str, str) -> None
        if text == "off" or text == "default":
            return
        for setting in text.split(","):
            parts = setting.strip(" ").split("=")
            if len(parts) != 2:
                raise UsageError("--jit takes `off`, or settings such as threshold=1,decay=0, not `%s`" % text)
            _check_jit_setting(parts[0], parts[1])


def _check_jit_setting(name, text):
    # type: (str, str) -> None
    _check_choice("the name of a --jit setting", name, _JIT_SETTINGS)
    if name == "enable_opts":
        _check_optimizations(text.split(":"))
    elif name == "trace_limit":
        integer_option("--jit trace_limit", text, 1, LONGEST_TRACE)
    elif integer_option("--jit " + name, text, -1, 1 << 30) != 0 and name == "vec_all":
        raise UsageError("--jit vec_all must be 0: RPython's vectorizer makes wrong code of SmiLang's loops")


def _check_optimizations(names):
    # type: (list[str]) -> None
    for name in names:
        if name != "":  # as in `enable_opts=`, which leaves them all out
            _check_choice("--jit enable_opts", name, _JIT_OPTIMIZATIONS)
    if "all" in names and len(names) > 1:
        raise UsageError("--jit enable_opts takes `all` alone, or a list without it, such as rewrite:virtualize:heap")


def _check_choice(what, text, choices):
    # type: (str, str, list[str]) -> None
    if text not in choices:
        raise UsageError("%s must be one of %s, not `%s`" % (what, ", ".join(choices), text))
