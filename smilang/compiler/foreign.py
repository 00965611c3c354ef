"""What the front end of another language can put into a tree, besides the nodes of `syntax/nodes.py`."""

from smilang.syntax import nodes
from smilang.values.value import Value


class Send(nodes.Message):
    """A message whose selector means nothing to the compiler, so it is never Control.

    If it has a `primitive`, that is tried first. If it `activates`, a block that takes its arguments is activated.
    Otherwise it is sent.
    """

    def __init__(self, message, primitive=None, activates=False):
        # type: (nodes.Message, Value | None, bool) -> None
        start, end = message.start, message.end
        nodes.Message.__init__(self, start, end, message.selector_end, message.selector, message.arguments)
        self.primitive = primitive
        self.activates = activates


class NamedBlock(nodes.Block):
    """A block whose first temporary holds the block itself. It may neither assign that, nor share it."""


class LocalReturn(nodes.Return):
    """Leaves only the innermost block that is not inlined, with this value."""
