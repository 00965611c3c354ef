"""Splitting: gives a call that passes a block its own copy of the callee.

A loop that many callers share sees many blocks, and its trace has to tell them apart on every turn. A copy sees one.
"""

from smilang.bytecode.code import Function
from smilang.bytecode.methods import SendSite
from smilang.bytecode.places import Place
from smilang.compiler.linking import Job, Linker
from smilang.compiler.scopes import Variable
from smilang.library.loader import is_built_in
from smilang.syntax import nodes
from smilang.values.strings import Symbol
from smilang.values.value import Class

# In bytes of source.
_LARGEST_COPY = 4000
_ALL_COPIES = 150000


class _Copy(Job):
    """It is for one call in the job `caller`. `blocks` are the parameters for which that call passes a block.

    The copies that only hand those blocks on to each other are a `family`, which has one of each definition. Otherwise
    a visitor of ten classes would have a copy for every path among them.
    """

    def __init__(self, linker, definition, caller, blocks, family):
        # type: (Linker, nodes.Definition, Job, list[Variable], dict[nodes.Definition, Function]) -> None
        Job.__init__(self, linker, definition, linker.new_function(definition))
        self.caller = caller
        self.blocks = blocks
        self.family = family
        family[definition] = self.function


class Splitter(object):
    def __init__(self, linker):
        # type: (Linker) -> None
        self.linker = linker
        self.room = _ALL_COPIES
        self.definitions = {}  # type: dict[Function, nodes.Definition]

    def callee(self, caller, place, definition, operands):
        # type: (Job, Place, nodes.Definition, list[nodes.Node | None]) -> Function
        linker = self.linker
        job = caller  # type: Job | None
        while job is not None:  # A recursive call stays in the copy that it is in.
            if job.definition is definition:
                return job.function
            job = job.caller if isinstance(job, _Copy) else None
        root = linker.analysis_of(definition).root
        blocks = [root.parameters[i] for i in range(len(operands)) if _is_a_block(caller, operands[i])]
        is_shared_loop = root.has_loop and is_built_in(definition) and not caller.function.is_built_in
        wants_copy = len(blocks) > 0 or is_shared_loop
        family = {}  # type: dict[nodes.Definition, Function]
        is_new = len(blocks) == 0 or len([each for each in operands if isinstance(each, nodes.Block)]) > 0
        if isinstance(caller, _Copy) and not is_new:
            family = caller.family
            if definition in family:
                return family[definition]
        size = definition.body.end - definition.body.start
        if not wants_copy or size > min(_LARGEST_COPY, self.room):
            return linker.function_for(definition)
        self.room -= size
        copy = _Copy(linker, definition, caller, blocks, family)
        copy.function.made_for = caller.function.made_for if caller.function.is_built_in else place
        linker.waiting.append(copy)
        return copy.function


class SplittingSite(SendSite):
    """A send can be given its copy only as it runs, once the method is known."""

    def __init__(self, selector, above, splitter, sender, place, operands):
        # type: (Symbol, Class | None, Splitter, Job, Place, list[nodes.Node | None]) -> None
        SendSite.__init__(self, selector, splitter.linker.world, sender.function.is_built_in, above)
        self.splitter = splitter
        self.sender = sender
        self.place = place
        self.operands = operands
        self._versions = None  # type: dict[Function, Function] | None

    def own_version_of(self, function):
        # type: (Function) -> Function
        if self._versions is None:
            self._versions = {}
        version = self._versions.get(function, None)
        if version is None:
            definition, maker = self.splitter.definitions.get(function, None), self.splitter.linker.maker
            if definition is None or maker is None:  # In the REPL, it may be from another input than this site.
                return function
            version = self.splitter.callee(self.sender, self.place, definition, self.operands)
            self._versions[function] = version
            maker.generate_waiting()
        return version


def _is_a_block(job, operand):
    # type: (Job, nodes.Node | None) -> bool
    if isinstance(operand, nodes.Name) and isinstance(job, _Copy):
        variable = job.analysis.variable(operand)
        return variable is not None and variable in job.blocks
    return isinstance(operand, nodes.Block)
