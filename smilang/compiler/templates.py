"""A long array in the source is a copy of a *template*, which the compiler fills with its constant elements.

So a table takes two instructions however long it is, and a frame never has to hold its elements.
"""

from smilang.compiler.linking import Job
from smilang.syntax import nodes
from smilang.values.arrays import new_array
from smilang.values.simple import FALSE, NIL, TRUE
from smilang.values.value import Value

_MOST_PUSHED = 32
_MOST_PUSHED_IN_ALL = 256  # with the elements of the arrays inside it


def is_long(node):
    # type: (nodes.ArrayLiteral) -> bool
    return len(node.elements) > _MOST_PUSHED or _count(node) > _MOST_PUSHED_IN_ALL


def _count(node):
    # type: (nodes.ArrayLiteral) -> int
    count = 0
    for element in node.elements:
        count += _count(element) if isinstance(element, nodes.ArrayLiteral) else 1
    return count


def template_for(node, job):
    # type: (nodes.ArrayLiteral, Job) -> tuple[Value, list[int]]
    """The template, and the indexes of the elements that have to be evaluated and put into each copy."""
    template, gaps = new_array(len(node.elements)), []
    for index in range(len(node.elements)):
        value = _constant(node.elements[index], job)
        if value is None:
            gaps.append(index)
        else:
            template.at_put(index, value)
    return template, gaps


def _constant(node, job):
    # type: (nodes.Node, Job) -> Value | None
    if isinstance(node, nodes.Literal):
        return job.linker.value_of(node)
    if isinstance(node, nodes.ArrayLiteral):
        template, gaps = template_for(node, job)
        return None if gaps else template
    value = job.analysis.bindings.values.get(node, None) if isinstance(node, nodes.Name) else None
    return value if value is NIL or value is TRUE or value is FALSE else None
