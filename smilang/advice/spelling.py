"""Which known name a misspelt one was meant to be."""


def nearest(name, candidates):
    # type: (str, list[str]) -> str
    """One that differs only in case, or else the first in the alphabet that is one slip of the finger away, or "".

    Anything further off is as likely to be another word: `includesAny:` is no misspelling of `includesAll:`.
    """
    best = ""
    for candidate in candidates:
        if candidate.lower() == name.lower():
            return candidate
        if _is_one_slip(name.lower(), candidate.lower()) and (best == "" or candidate < best):
            best = candidate
    return best if len(name.rstrip(":")) > 2 else ""


def nearest_selector(selector, candidates):
    # type: (str, list[str]) -> str
    """Unless a colon was forgotten, it takes as many arguments: `removeAll` does not do what `removeAll:` would."""
    if selector + ":" in candidates:
        return selector + ":"
    return nearest(selector, [each for each in candidates if each.count(":") == selector.count(":")])


def _is_one_slip(a, b):
    # type: (str, str) -> bool
    """Whether a character was added, dropped or changed, or two were swapped."""
    for index in range(min(len(a), len(b))):
        if a[index] != b[index]:
            rest, other = a[index:], b[index:]
            is_swap = len(rest) > 1 and other == rest[1] + rest[0] + rest[2:]
            return is_swap or rest[1:] == other or rest == other[1:] or rest[1:] == other[1:]
    return abs(len(a) - len(b)) == 1
