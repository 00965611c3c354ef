"""Gives a call that passes a block its own copy of the callee.

A loop that many callers share sees many blocks, and its trace has to tell them apart on every turn. A copy sees one.
"""

from smilang.bytecode.code import Function
from smilang.compiler.linking import Job, Linker
from smilang.compiler.scopes import Variable
from smilang.compiler.selectors import is_built_in
from smilang.syntax import nodes

# In bytes of source.
_LARGEST_COPY = 4000
_ALL_COPIES = 150000


class _Copy(Job):
    """It is for one call in the job `caller`. `blocks` are the parameters for which that call passes a block."""

    def __init__(self, linker, definition, caller, blocks):
        # type: (Linker, nodes.Definition, Job, list[Variable]) -> None
        Job.__init__(self, linker, definition, linker.new_function(definition))
        self.caller = caller
        self.blocks = blocks


class Copier(object):
    def __init__(self, linker):
        # type: (Linker) -> None
        self.linker = linker
        self.room = _ALL_COPIES

    def callee(self, caller, definition, operands):
        # type: (Job, nodes.Definition, list[nodes.Node | None]) -> Function
        linker = self.linker
        job = caller  # type: Job | None
        while job is not None:  # A recursive call stays in the copy that it is in.
            if job.definition is definition:
                return job.function
            job = job.caller if isinstance(job, _Copy) else None
        root = linker.analysis_of(definition).root
        blocks = [root.parameters[i] for i in range(len(operands)) if _is_a_block(caller, operands[i])]
        if is_built_in(definition):
            wants_copy = root.has_loop and not caller.function.is_built_in
        else:
            wants_copy = len(blocks) > 0
        size = definition.body.end - definition.body.start
        if not wants_copy or size > min(_LARGEST_COPY, self.room):
            return linker.function_for(definition)
        self.room -= size
        copy = _Copy(linker, definition, caller, blocks)
        linker.waiting.append(copy)
        return copy.function


def _is_a_block(job, operand):
    # type: (Job, nodes.Node | None) -> bool
    if isinstance(operand, nodes.Name) and isinstance(job, _Copy):
        variable = job.analysis.variable(operand)
        return variable is not None and variable in job.blocks
    return isinstance(operand, nodes.Block)
