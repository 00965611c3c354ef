"""Finds the file of a class, and parses it.

A class is loaded only when the program first names it. But the files of the classes that it mentions are read ahead,
because the compiler does better when it has seen the whole program, and so do the tools.
"""

from smilang.rlib import folders, system
from smilang.running.loading import read_file
from smilang.running.usage import UsageError
from smilang.som.parser import Parser
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import ClassDefinition

# The classes that the VM has to know.
CORE = "Object Class Metaclass Nil Boolean True False Integer Double String Symbol Array".split()
CORE += "Block Block1 Block2 Block3 Method Primitive System".split()


class ClassPath(object):
    """`classes` are those that have been read. `selectors` are those that they define, apart from the core."""

    def __init__(self, prefixes):
        # type: (list[str]) -> None
        """A prefix is a folder with its final slash, or "" for the current one."""
        self.classes = []  # type: list[ClassDefinition]
        self.selectors = {}  # type: dict[str, None]
        self._prefixes = prefixes
        self._paths = {}  # type: dict[str, str]
        self._parsed = {}  # type: dict[str, ClassDefinition]
        for prefix in prefixes:
            try:
                entries = folders.entries(prefix or ".")
            except system.SystemFailure as failure:
                raise UsageError("cannot read the folder %s of the class path: %s" % (prefix or ".", failure.reason))
            for entry in entries:
                if entry.endswith(".som"):
                    self._paths.setdefault(without_suffix(entry), prefix + entry)

    def has(self, name):
        # type: (str) -> bool
        return name in self._paths

    def lacks(self, name):
        # type: (str) -> str
        return "there is no %s.som in %s" % (name, " or ".join([prefix or "./" for prefix in self._prefixes]))

    def read(self, name):
        # type: (str) -> ClassDefinition
        """A fault in a file that is only read ahead is told if that class is ever loaded."""
        waiting = self._parse(name)
        while len(waiting) > 0:
            try:
                waiting.extend(self._parse(waiting.pop()))
            except (CompileError, UsageError):
                pass
        return self._parsed[name]

    def _parse(self, name):
        # type: (str) -> list[str]
        """Answers the classes that it mentions, if it has not been read before."""
        if name in self._parsed:
            return []
        parser = Parser(read_file(self._paths[name]))
        node = parser.class_definition()
        if node.name.name != name:
            problem = "the class in %s.som must be called `%s`, not `%s`" % (name, name, node.name.name)
            raise CompileError(node.source, node.name.start, node.name.end, problem)
        self._parsed[name] = node
        self.classes.append(node)
        node.source.is_library = name in CORE
        if name not in CORE:
            for method in node.methods:
                self.selectors[method.selector] = None
        assert node.superclass is not None
        parser.mentioned[node.superclass.name] = None
        return [each for each in parser.mentioned if self.has(each)]


def without_suffix(file_name):
    # type: (str) -> str
    return file_name[: max(len(file_name) - len(".som"), 0)] if file_name.endswith(".som") else file_name
