"""What each selector means. Every send is bound here, at compile time."""

from smilang.bytecode import opcodes as ops
from smilang.library.prelude import PRELUDE
from smilang.library.primitives import PRIMITIVES, STACK_PRIMITIVES
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Definition

# Each with the number of arguments that it passes.
ACTIVATIONS = {"value": 0, "value:": 1, "value:value:": 2, "value:value:value:": 3, "value:value:value:value:": 4}

CONDITIONALS = dict.fromkeys(["ifTrue:", "ifFalse:", "ifTrue:ifFalse:", "ifFalse:ifTrue:", "and:", "or:"], True)
NIL_TESTS = dict.fromkeys(["ifNil:", "ifNotNil:", "ifNil:ifNotNil:", "ifNotNil:ifNil:"], True)
WHILE_LOOPS = dict.fromkeys(["whileTrue:", "whileFalse:", "whileTrue", "whileFalse", "repeat"], True)
COUNTING_LOOPS = dict.fromkeys(["to:do:", "to:by:do:", "timesRepeat:"], True)
CONTROL = dict.fromkeys(list(CONDITIONALS) + list(NIL_TESTS) + list(WHILE_LOOPS) + list(COUNTING_LOOPS), True)

# The prelude's selectors that are instructions of their own.
INSTRUCTIONS = {
    "_write": ops.WRITE,
    "_writeLine": ops.WRITE_LINE,
    "_spread:": ops.SPREAD,
    "_nextCatcher:": ops.NEXT_CATCHER,
    "_return:": ops.RETURN_FROM,
    "_proceed": ops.PROCEED,
    "_guardedValue": ops.ACTIVATE_CLOSURE,
}


class Namespace(object):
    """The definitions of one program, or of the prelude."""

    def __init__(self, definitions, is_prelude):
        # type: (list[Definition], bool) -> None
        self.is_prelude = is_prelude
        self.functions = {}  # type: dict[str, Definition]
        self.receiver_functions = {}  # type: dict[str, Definition]
        for definition in definitions:
            self._add(definition)

    def _add(self, definition):
        # type: (Definition) -> None
        selector = definition.selector
        table = self.receiver_functions if definition.has_receiver else self.functions
        if selector in table:
            first = table[selector]
            raise _refusal(definition, "is already defined, on line %d" % first.source.line_at(first.start))
        if definition.has_receiver and not self.is_prelude:
            if selector in CONTROL or selector in ACTIVATIONS or selector == "valueWithArguments:":
                raise _refusal(definition, "is part of the language, and cannot be defined; choose another name")
        table[selector] = definition

    def receiver_function(self, selector):
        # type: (str) -> Definition | None
        """This code's own comes first, so a new built-in never breaks a program."""
        own = self.receiver_functions.get(selector, None)
        return own if own is not None else BUILT_INS.receiver_functions.get(selector, None)

    def understands(self, selector):
        # type: (str) -> bool
        return selector in self.receiver_functions or selector in (_ALL if self.is_prelude else PUBLIC)


def _refusal(definition, problem):
    # type: (Definition, str) -> CompileError
    return CompileError(definition.source, definition.start, definition.end, "`%s` %s" % (definition.selector, problem))


def is_built_in(definition):
    # type: (Definition) -> bool
    return definition.source is PRELUDE.source


BUILT_INS = Namespace(PRELUDE.definitions, True)
_TABLES = [CONTROL, ACTIVATIONS, PRIMITIVES, STACK_PRIMITIVES, BUILT_INS.receiver_functions, INSTRUCTIONS]
_ALL = dict.fromkeys(sorted(selector for table in _TABLES for selector in table), True)  # type: ignore[attr-defined]
PUBLIC = dict.fromkeys(sorted(selector for selector in _ALL if not selector.startswith("_")), True)
