"""What `print` and `set` do with an expression, and with the variables of the selected frame."""

from smilang.compiler.undeclared import is_global
from smilang.tools.contents import own_fields
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Refusal
from smilang.tools.debug.expression import Expression
from smilang.tools.debug.variables import FrameVariables
from smilang.tools.slots import show
from smilang.values.equality import identical
from smilang.values.instances import read_field, write_field
from smilang.values.value import Field, Value


class Evaluator(object):
    def __init__(self, debuggee):
        # type: (Debuggee) -> None
        cursor = debuggee.frame().cursor
        self._debuggee = debuggee
        self._site = cursor.site()
        self._variables = FrameVariables(debuggee.stepper.frames.stack, cursor)

    def every_variable(self):
        # type: () -> list[str]
        """A line for each: the frame's own, its receiver's, and the globals."""
        variables, receiver = self._variables, self._variables.receiver()
        lines = ["%s = %s" % (name, show(variables.read(name))) for name in variables.names]
        if receiver is not None:
            for field in own_fields(receiver):
                if field.name not in variables.names:
                    lines.append("%s = %s" % (field.name, show(read_field(receiver, field))))
        cells = self._debuggee.launch.world.globals.values()
        return lines + ["%s = %s" % (cell.name, show(cell.get())) for cell in cells]

    def printed(self, text):
        # type: (str) -> str
        field, receiver = None if text in self._variables.names else self._field(text), self._variables.receiver()
        if field is not None and receiver is not None:  # It may be a subclass's, which the method itself can't name.
            return Expression(self._debuggee, self._site, "nil").print_string(read_field(receiver, field))
        expression = Expression(self._debuggee, self._site, text)
        return expression.print_string(self._value_of(expression))

    def _value_of(self, expression):
        # type: (Expression) -> Value
        """It works on copies of the frame's variables. Those that it assigns are written back if it succeeds."""
        before = [self._variables.read(name) for name in expression.names]
        after = before[:]
        value = expression.value(after)
        for index in range(len(before)):
            if not identical(before[index], after[index]):
                self._write(expression.names[index], after[index])
        return value

    def has(self, name):
        # type: (str) -> bool
        return name in self._variables.names or self._field(name) is not None

    def set(self, name, text):
        # type: (str, str) -> Value
        """The name is that of the frame's variable, or else of an instance variable, or else of a global."""
        cell = self._debuggee.launch.world.globals.get(name, None)
        if not self.has(name) and cell is None:
            if is_global(name):
                raise Refusal("There is no global `%s`." % name)
            self._variables.read(name)  # This refuses the name, before the expression runs.
        value = self._value_of(Expression(self._debuggee, self._site, text))
        field, receiver = self._field(name), self._variables.receiver()
        if name in self._variables.names:
            self._write(name, value)
        elif field is not None and receiver is not None:
            write_field(receiver, field, value)
        elif cell is not None:
            cell.put(value)
        return value

    def _field(self, name):
        # type: (str) -> Field | None
        receiver = self._variables.receiver()
        for field in [] if receiver is None else own_fields(receiver):
            if field.name == name:
                return field
        return None

    def _write(self, name, value):
        # type: (str, Value) -> None
        method = self._debuggee.method_at(self._site)
        if name == "self" and method is not None:
            owner = self._debuggee.launch.compiler.linker.namespace.owner_of(method)
            if owner is not None and not value.class_of().inherits_from(owner):
                raise Refusal("In this method, `self` has to be a kind of %s." % owner.name)
        self._variables.write(name, value)
        if self._variables.is_a_copy(name):
            self._debuggee.console.write("This block has only a copy of `%s`: the original keeps its value.\n" % name)
