"""An expression that was typed at the prompt. It runs on a stack of its own, so the program's stays as it is."""

from smilang.activations.contexts import Context
from smilang.advice.parsing import advised
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.compiler.undeclared import is_global
from smilang.rlib import interrupts
from smilang.running.launch import Launch
from smilang.syntax import lexer
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Name, Unit
from smilang.syntax.parser import parse_script
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Interruption, Refusal
from smilang.tools.debug.variables import no_variable
from smilang.tools.slots import show
from smilang.tools.stepper import UNHANDLED, Stepper, for_stepping, is_report, needs_a_send
from smilang.tools.workspace import script_over, workspace_options
from smilang.values.printing import brief, shortened
from smilang.values.strings import String
from smilang.values.value import Value
from smilang.values.vectors import LargeVector

_LONGEST_PRINT = 4000  # bytes
_STAYS_AWAY = "An expression runs on a stack of its own, so it cannot use contexts, generators or continuations."


class Expression(object):
    """It is compiled once, for the variables that are in scope at `site`. `names` are those that it mentions.

    In a method it is compiled as a part of that method's class. It then has `self` among its names, whatever it says,
    since that is how it reaches the instance variables.
    """

    def __init__(self, debuggee, site, text):
        # type: (Debuggee, Instruction, str) -> None
        self._debuggee = debuggee
        self._method = None if site.names.find("self") is None else debuggee.method_at(site)
        self.names = [name for name in _names_in(text) if site.names.find(name) is not None]
        if self._method is not None and "self" not in self.names:
            self.names.append("self")
        self._lone_name = ""
        try:
            self._compile(text)
        except CompileError as error:
            if self.is_a_name():
                raise no_variable(self._lone_name, site.function)
            for name in _names_in(text):  # The compiler would advise a declaration, which an expression cannot have.
                if error.message.startswith("`%s` is not declared" % name) and not is_global(name):
                    raise no_variable(name, site.function)
            raise Refusal("CompileError: " + advised(error).message)

    def _compile(self, text):
        # type: (str) -> None
        unit = parse_script(read_source("-", text))
        script, defined = unit.script, len(unit.definitions) + len(unit.classes)
        if script is None or len(script.statements) == 0 or defined + len(script.temporaries) > 0:
            raise Refusal("Give an expression, with no definitions or declarations.")
        first = script.statements[0]
        if len(script.statements) == 1 and isinstance(first, Name):
            self._lone_name = first.name
        launch, program = self._debuggee.launch, self._debuggee.unit
        whole = Unit(unit.source, program.definitions, script_over(self.names, script), program.classes)
        options = for_stepping(workspace_options(launch.settings))
        options.world, options.within = launch.world, self._method
        for index in range(len(self.names)):
            options.workspace_indexes[self.names[index]] = index
        self._launch = Launch(whole, launch.settings, options, "", [])
        for name in self._launch.compiler.linker.namespace.globals:
            if name not in launch.world.globals:
                raise Refusal("There is no global `%s`." % name)

    def is_a_name(self):
        # type: () -> bool
        return self._lone_name != ""

    def value(self, variables):
        # type: (list[Value]) -> Value
        """`variables` are the values of `names`. If the expression succeeds, what it assigned is put in that list."""
        if self._lone_name in self.names:
            return variables[self.names.index(self._lone_name)]
        workspace = LargeVector(len(variables))
        for index in range(len(variables)):
            workspace.put(index, variables[index])
        value = self._run(self._new_stepper(workspace))
        for index in range(len(variables)):
            variables[index] = workspace.get(index)
        return value

    def print_string(self, value):
        # type: (Value) -> str
        """By the value's own `printOn:`. If that fails, or tells only the class, this shows the instance variables."""
        limit = _LONGEST_PRINT
        if not needs_a_send(value):
            return brief(value, limit)
        stepper = self._new_stepper(LargeVector(len(self.names)))
        stepper.start_printing(value)
        try:
            text = self._run(stepper)
        except Refusal as refusal:
            return "%s\nIts printOn: failed. %s" % (show(value, limit), refusal.message)
        assert isinstance(text, String)
        return show(value, limit) if text.text() == brief(value) else shortened(text.text(), limit)

    def _new_stepper(self, workspace):
        # type: (LargeVector) -> Stepper
        self._launch.arguments = [workspace]
        stepper = Stepper(self._launch)
        stepper.prints_result = False
        return stepper

    def _run(self, stepper):
        # type: (Stepper) -> Value
        problem = ""
        while not stepper.finished:
            if interrupts.take_ctrl_c():
                stepper.abandon()
                raise Interruption
            if _leaves_its_stack(stepper):
                stepper.abandon()
                break
            if stepper.instruction.op == ops.WORLD_PRIMITIVE and stepper.instruction.name_of_callee() == "_exit":
                stepper.abandon()
                raise Refusal("An expression cannot end the program; `quit` does.")
            for event in stepper.step():
                if event.kind != UNHANDLED:
                    self._debuggee.pass_on([event])
                elif problem == "":
                    problem = "%s: %s" % (event.name, event.text)
        if stepper.result is None:
            raise Refusal(problem or _STAYS_AWAY)
        return stepper.result


def _names_in(text):
    # type: (str) -> list[str]
    names = []  # type: list[str]
    token = lexer.scan(text, 0, len(text))
    while token.kind != lexer.END and token.kind != lexer.UNCLOSED:
        if token.kind == lexer.NAME and token.text not in names:
            names.append(token.text)
        token = lexer.scan(text, token.end, len(text))
    return names


def _leaves_its_stack(stepper):
    # type: (Stepper) -> bool
    """Whether the next instruction could reach the program's stack, or leave it a piece of this one."""
    at = stepper.instruction
    if at.op == ops.STACK_PRIMITIVE:
        return not is_report(at)
    if at.op == ops.PUSH_THIS_CONTEXT:
        return not at.function.is_built_in
    if at.op == ops.NEXT_CATCHER or at.op == ops.RETURN_FROM:
        context = stepper.top().slot(at.base)
        return isinstance(context, Context) and not stepper.top().leads_to(context)
    return False
