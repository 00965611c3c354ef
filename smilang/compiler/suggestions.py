"""What to say about a name that means nothing where it stands."""

from smilang.compiler.selectors import PUBLIC, Namespace
from smilang.syntax.words import RESERVED

# Selectors of other languages, and of Pharo's larger library.
_INSTEAD = {
    "!=": "write `~=` for 'is not equal to'",
    "<>": "write `~=` for 'is not equal to'",
    "===": "write `==` for identity, or `=` for equality",
    "=<": "write `<=`",
    "=>": "write `>=`",
    "&&": "write `a and: [ b ]`",
    "||": "write `a or: [ b ]`",
    "%": "write `\\\\` for the remainder",
    "**": "there is no power operator; multiply in a loop",
    "<<": "write `bitShift:`",
    ">>": "write `bitShift:` with a negative count",
    "and": "write `a and: [ b ]`",
    "or": "write `a or: [ b ]`",
    "length": "write `size`",
    "len": "write `size`",
    "print": "write `printNl`",
    "println": "write `printNl`",
    "asString": "write `displayString`",
    "toString": "write `displayString`",
    "new": "there are no classes; make an array with `Array new: 3` or `{ a. b }`",
    "add:": "an array keeps its size; write `array := array , { x }`",
    "signal": "write `signal: 'a message'`",
    "ifTrue": "write `ifTrue: [ ... ]`, with the colon",
    "ifFalse": "write `ifFalse: [ ... ]`, with the colon",
}


def on_variable(name, visible, namespace):
    # type: (str, list[str], Namespace) -> str
    if name in namespace.functions:
        return "`%s` is a function, not a variable; write `call %s`" % (name, name)
    near = _nearest(name, visible + list(RESERVED.keys()))
    if near != "":
        return "`%s` is not declared; did you mean `%s`?" % (name, near)
    if name[0].isupper():
        return "`%s` is not declared, and SmiLang has no classes or globals; declare it with `| %s |`" % (name, name)
    return "`%s` is not declared; declare it with `| %s |` before its first use" % (name, name)


def on_function(selector, namespace):
    # type: (str, Namespace) -> str
    opening = "there is no function `%s`" % selector
    if namespace.understands(selector):
        return "%s; `%s` takes a receiver, so write one in place of `call`" % (opening, selector)
    head = _known_head(selector, list(namespace.functions.keys()))
    if head != "":
        return "%s; to call `%s` first, put that call in parentheses" % (opening, head)
    near = _nearest(selector, list(namespace.functions.keys()))
    if near != "":
        return "%s; did you mean `%s`?" % (opening, near)
    return "%s; define it with `%s [ ... ]`" % (opening, ": x ".join(selector.split(":")).strip())


def on_selector(selector, namespace):
    # type: (str, Namespace) -> str
    opening = "unknown selector `%s`" % selector
    if selector in namespace.functions:
        return "%s; that function is called as `call %s`, and a period may be missing before it" % (opening, selector)
    if selector in _INSTEAD:
        return "%s; %s" % (opening, _INSTEAD[selector])
    known = list(namespace.receiver_functions.keys()) + list(PUBLIC.keys())
    near = _nearest(selector, known)
    if near != "":
        return "%s; did you mean `%s`?" % (opening, near)
    head = _known_head(selector, known)
    if head != "":
        return "%s; keywords in a row make one selector, so use parentheses or a period after `%s`" % (opening, head)
    return "%s; a program can define one, as `self name [ ... ]`" % opening


def _known_head(selector, known):
    # type: (str, list[str]) -> str
    """The longest known selector that is this one's first few keywords."""
    head = ""
    for candidate in known:
        if candidate.endswith(":") and selector.startswith(candidate) and len(candidate) > len(head):
            head = candidate
    return head


def _nearest(name, candidates):
    # type: (str, list[str]) -> str
    if len(name) < 3 or len(name) > 100:
        return ""
    nearest, least = "", min(3, len(name) // 4 + 1) + 1
    for candidate in candidates:
        if abs(len(candidate) - len(name)) < least:
            distance = _distance(name.lower(), candidate.lower())
            if distance < least:
                nearest, least = candidate, distance
    return nearest


def _distance(a, b):
    # type: (str, str) -> int
    """How many characters must be added, dropped, changed or swapped to turn one into the other."""
    before = row = [j for j in range(len(b) + 1)]  # noqa: C416
    for i in range(1, len(a) + 1):
        new = [i] * (len(b) + 1)
        for j in range(1, len(b) + 1):
            new[j] = min(min(row[j], new[j - 1]) + 1, row[j - 1] + int(a[i - 1] != b[j - 1]))
            if i > 1 and j > 1 and a[i - 1] == b[j - 2] and a[i - 2] == b[j - 1]:
                new[j] = min(new[j], before[j - 2] + 1)
        before, row = row, new
    return row[len(b)]
