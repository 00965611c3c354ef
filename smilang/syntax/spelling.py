"""Which known name a misspelt one was meant to be."""


def nearest(name, candidates):
    # type: (str, list[str]) -> str
    """Of two that are equally near, the first in the alphabet: the order of the candidates never matters."""
    if len(name) < 3 or len(name) > 100:
        return ""
    best, least = "", min(3, len(name) // 4 + 1) + 1
    for candidate in candidates:
        if abs(len(candidate) - len(name)) <= least:
            distance = _distance(name.lower(), candidate.lower())
            if distance < least or (distance == least and candidate < best):
                best, least = candidate, distance
    return best


def _distance(a, b):
    # type: (str, str) -> int
    """How many characters must be added, dropped, changed or swapped to turn one into the other."""
    before = row = [j for j in range(len(b) + 1)]
    for i in range(1, len(a) + 1):
        new = [i] * (len(b) + 1)
        for j in range(1, len(b) + 1):
            new[j] = min(min(row[j], new[j - 1]) + 1, row[j - 1] + int(a[i - 1] != b[j - 1]))
            if i > 1 and j > 1 and a[i - 1] == b[j - 2] and a[i - 2] == b[j - 1]:
                new[j] = min(new[j], before[j - 2] + 1)
        before, row = row, new
    return row[len(b)]
