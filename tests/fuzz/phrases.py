"""Expands templates whose holes name a type. The generators of hot programs, edges.py and large.py, share it.

`<int>` is any expression of that type, `<int x:box>` one that may also use x, and `<!int>` a variable to assign.
"""

import re
from dataclasses import dataclass, field, replace

_HOLE = re.compile(r"<(!?)([a-z]+)((?: \w+:[a-z]+)*)>")


@dataclass(frozen=True)
class Phrases:
    """`rules` and `leaves` list, by type, templates, and functions of the Phrases that answer a text or None."""

    dice: object
    rules: dict
    leaves: dict
    variables: dict = field(default_factory=dict)  # the type of each name
    assignable: tuple = ()
    depth: int = 2
    place: object = None  # whatever else the generator's own rules need to know

    def but(self, **changes):
        return replace(self, **changes)

    def plus(self, variables):
        return self.but(variables=self.variables | variables)

    def fill(self, template):
        return _HOLE.sub(self._hole, template)

    def make(self, type):
        """Variables are likelier than literals, since an optimizer acts only on a value that it meets twice."""
        while self.depth > 0 and type in self.rules and (type not in self.leaves or not self.dice.one_in(3)):
            if text := self.but(depth=self.depth - 1)._apply(self.rules[type]):
                return text
        names = [name for name, each in self.variables.items() if each == type]
        if names and not self.dice.one_in(4):
            return self.dice.pick(*names, *names[-2:])
        return self.but(depth=0)._apply(self.leaves[type])

    def _apply(self, choices):
        choice = self.dice.pick(*choices)
        return choice(self) if callable(choice) else self.fill(choice)

    def _hole(self, hole):
        if hole[1]:
            return self.dice.pick(*[name for name in self.assignable if self.variables[name] == hole[2]])
        return self.plus(dict(each.split(":") for each in hole[3].split())).make(hole[2])
