"""The syntax tree. Nothing changes a node once the parser has made it.

`start` and `end` are byte offsets into `Source.text`. Whatever a program may repeat without
brackets (sends, cascade parts, assignments) is a flat list, so a walk of the tree recurses only
as deep as the brackets nest.
"""

from smilang.syntax.source import Source


class Node(object):
    _attrs_ = ["start", "end"]

    def __init__(self, start, end):
        # type: (int, int) -> None
        self.start = start
        self.end = end


class Literal(Node):
    """A number, a character, a symbol or a string."""


class IntegerLiteral(Literal):
    def __init__(self, start, end, value):
        # type: (int, int, int) -> None
        Node.__init__(self, start, end)
        self.value = value


class FloatLiteral(Literal):
    def __init__(self, start, end, value):
        # type: (int, int, float) -> None
        Node.__init__(self, start, end)
        self.value = value


class CharacterLiteral(Literal):
    """`$a`. `code` is the character's Unicode code point."""

    def __init__(self, start, end, code):
        # type: (int, int, int) -> None
        Node.__init__(self, start, end)
        self.code = code


class SymbolLiteral(Literal):
    """`#name`, or a bare name or selector inside `#( )`. `text` has neither the `#` nor quotes."""

    def __init__(self, start, end, text):
        # type: (int, int, str) -> None
        Node.__init__(self, start, end)
        self.text = text


class StringLiteral(Literal):
    def __init__(self, start, end, text):
        # type: (int, int, str) -> None
        Node.__init__(self, start, end)
        self.text = text


class Name(Node):
    """A variable, a class, or a word that stands for a value: `self`, `super`, `nil`, ..."""

    def __init__(self, start, end, name):
        # type: (int, int, str) -> None
        Node.__init__(self, start, end)
        self.name = name


class ArrayLiteral(Node):
    """`#(1 2)` or `{ a. b }`: both make a new array each time."""

    def __init__(self, start, end, elements):
        # type: (int, int, list[Node]) -> None
        Node.__init__(self, start, end)
        self.elements = elements


class Message(Node):
    """A selector and its arguments. `start` to `selector_end` is the first keyword or the operator."""

    def __init__(self, start, end, selector_end, selector, arguments):
        # type: (int, int, int, str, list[Node]) -> None
        Node.__init__(self, start, end)
        self.selector_end = selector_end
        self.selector = selector
        self.arguments = arguments


class Call(Node):
    """`call name` or `call key: argument`."""

    def __init__(self, start, end, message):
        # type: (int, int, Message) -> None
        Node.__init__(self, start, end)
        self.message = message


class Chain(Node):
    """One or more messages, each sent to what the one before answered: `a abs + 1 max: b`."""

    def __init__(self, start, end, receiver, messages):
        # type: (int, int, Node, list[Message]) -> None
        Node.__init__(self, start, end)
        self.receiver = receiver
        self.messages = messages


class Cascade(Node):
    """`receiver a; b c`: two or more chains of messages that start from one receiver."""

    def __init__(self, start, end, receiver, parts):
        # type: (int, int, Node, list[list[Message]]) -> None
        Node.__init__(self, start, end)
        self.receiver = receiver
        self.parts = parts


class Sequence(Node):
    """`call a; b`, a cascade on `call`: evaluates each expression and answers the last."""

    def __init__(self, start, end, expressions):
        # type: (int, int, list[Node]) -> None
        Node.__init__(self, start, end)
        self.expressions = expressions


class Assignment(Node):
    """`a := b := value`."""

    def __init__(self, start, end, targets, value):
        # type: (int, int, list[Name], Node) -> None
        Node.__init__(self, start, end)
        self.targets = targets
        self.value = value


class Return(Node):
    """`^ value`, always the last of its statements. `start` is the caret."""

    def __init__(self, start, end, value):
        # type: (int, int, Node) -> None
        Node.__init__(self, start, end)
        self.value = value


class Block(Node):
    """A literal block, the body of a function or a method, or the script.

    The script may declare temporaries between its statements, so a temporary is visible only to
    the names that start after it.
    """

    def __init__(self, start, end, parameters, temporaries, statements):
        # type: (int, int, list[Name], list[Name], list[Node]) -> None
        Node.__init__(self, start, end)
        self.parameters = parameters
        self.temporaries = temporaries
        self.statements = statements


class Definition(Node):
    """A function or a method. `start` to `end` is its pattern's first keyword, its name or its operator.

    Methods and receiver functions have a receiver: their first parameter is the name `self`.
    `class_name` is "" for a function. `is_som` says that the method comes from a .som file.
    """

    def __init__(
        self, start, end, selector, has_receiver, body, source, class_name="", is_class_side=False, is_som=False
    ):
        # type: (int, int, str, bool, Block, Source, str, bool, bool) -> None
        Node.__init__(self, start, end)
        self.selector = selector
        self.has_receiver = has_receiver
        self.body = body
        self.source = source
        self.class_name = class_name
        self.is_class_side = is_class_side
        self.is_som = is_som


class ClassDefinition(Node):
    """A class, or an `extend` of one, which has no `superclass`. `start` to `end` is all of its text.

    `methods` holds those of both sides, in the order of the text.
    """

    def __init__(self, start, end, name, superclass, variables, class_variables, methods, source, is_som):
        # type: (int, int, Name, Name | None, list[Name], list[Name], list[Definition], Source, bool) -> None
        Node.__init__(self, start, end)
        self.name = name
        self.superclass = superclass
        self.variables = variables
        self.class_variables = class_variables
        self.methods = methods
        self.source = source
        self.is_som = is_som


class Unit(object):
    """A whole file: its functions, its script and its classes.

    `script` is None when the file has no statement. Only `parse_script` keeps a script that just declares variables.
    """

    def __init__(self, source, definitions, script, classes=None):
        # type: (Source, list[Definition], Block | None, list[ClassDefinition] | None) -> None
        self.source = source
        self.definitions = definitions
        self.script = script
        self.classes = [] if classes is None else classes
        self.skipped_variables = []  # type: list[Name]  # of scripts that will not run, for advice
        self.empty_folders = []  # type: list[str]  # those that `--load` named in vain


def children(node):
    # type: (Node) -> list[Node]
    """The nodes directly under this one, in the order of evaluation. The names that it declares are left out."""
    found = []  # type: list[Node]
    if isinstance(node, Chain):
        found.append(node.receiver)
        found.extend([message for message in node.messages])
    elif isinstance(node, Cascade):
        found.append(node.receiver)
        for part in node.parts:
            found.extend([message for message in part])
    elif isinstance(node, Message):
        return node.arguments
    elif isinstance(node, Call):
        found.append(node.message)
    elif isinstance(node, Assignment):
        found.append(node.value)
    elif isinstance(node, Return):
        found.append(node.value)
    elif isinstance(node, Block):
        return node.statements
    elif isinstance(node, ArrayLiteral):
        return node.elements
    elif isinstance(node, Sequence):
        return node.expressions
    return found
