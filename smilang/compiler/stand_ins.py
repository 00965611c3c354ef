"""In the REPL, a definition may call a function that only a later input defines. Until then, it calls a stand-in."""

from smilang.syntax import nodes
from smilang.syntax.source import Source


def stand_in_for(call, source):
    # type: (nodes.Message, Source) -> nodes.Definition
    """A function that signals NotFound. All of its nodes lie at the call, so that is where the report points."""
    start, end = call.start, call.selector_end
    text = nodes.StringLiteral(start, end, "the function `%s` is not defined yet" % call.selector)  # type: nodes.Node
    signal = nodes.Message(start, end, end, "signal:", [text])
    statement = nodes.Return(start, end, nodes.Chain(start, end, nodes.Name(start, end, "NotFound"), [signal]))
    parameters = [nodes.Name(start, end, "argument%d" % (index + 1)) for index in range(len(call.arguments))]
    body = nodes.Block(start, end, parameters, [], [statement])
    return nodes.Definition(start, end, call.selector, False, body, source)
