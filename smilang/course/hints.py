"""Takes hints out of the JIT exercise's solution: all for its skeleton, or some to measure what they are worth.

A hint is the statement, argument or decorator under a comment that starts with `# Hint (NAME):`.
"""

from __future__ import annotations

import re
from collections.abc import Collection

# The comment, the line under it, any lines that are indented further, and a closing bracket.
_HINT = r"^( *)(# Hint \(%s\):.*\n).*\n(?:\1 +\S.*\n)*(?:\1\)\n)?"


def hint_names(source: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"# Hint \((\w+)\):", source)))


def without_hints(source: str, names: Collection[str]) -> str:
    """The comments stay, to say what is missing."""
    for name in names:
        source = re.sub(_HINT % name, r"\1\2", source, flags=re.M)
    return source
