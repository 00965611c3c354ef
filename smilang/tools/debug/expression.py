"""An expression that was typed at the prompt. It runs on a stack of its own, so the program's stays as it is."""

from smilang.activations.contexts import Context
from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Instruction
from smilang.rlib import breakkey
from smilang.running.launch import Launch
from smilang.syntax import lexer
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.nodes import Name, Unit
from smilang.syntax.parser import parse_script
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Interruption, Refusal
from smilang.tools.stepper import Stepper, for_stepping
from smilang.tools.workspace import script_over, workspace_options
from smilang.values.value import Value
from smilang.values.vectors import LargeVector

_STAYS_AWAY = "An expression runs on a stack of its own, so it cannot use contexts, generators or continuations."


class Expression(object):
    """It is compiled once, for the variables that are in scope at `site`. `names` are those that it mentions."""

    def __init__(self, debuggee, site, text):
        # type: (Debuggee, Instruction, str) -> None
        self._debuggee = debuggee
        self.names = [name for name in _names_in(text) if site.names.find(name) is not None]
        try:
            self._compile(text)
        except CompileError as error:
            raise Refusal("CompileError: " + error.message)

    def _compile(self, text):
        # type: (str) -> None
        unit = parse_script(read_source("-", text))
        script = unit.script
        if script is None or len(script.statements) == 0 or len(unit.definitions) + len(script.temporaries) > 0:
            raise Refusal("Give an expression, with no definitions or declarations.")
        self.is_a_name = len(script.statements) == 1 and isinstance(script.statements[0], Name)
        launch, program = self._debuggee.launch, self._debuggee.unit
        whole = Unit(unit.source, program.definitions, script_over(self.names, script), program.classes)
        options = for_stepping(workspace_options(launch.settings))
        options.world = launch.world
        self._launch = Launch(whole, launch.settings, options, "", [])

    def value(self, variables):
        # type: (list[Value]) -> Value
        """`variables` are the values of `names`. If the expression succeeds, what it assigned is put in that list."""
        if self.is_a_name and len(variables) == 1:
            return variables[0]
        workspace = LargeVector(len(variables))
        for index in range(len(variables)):
            workspace.put(index, variables[index])
        self._launch.arguments = [workspace]
        value = self._run(Stepper(self._launch))
        for index in range(len(variables)):
            variables[index] = workspace.get(index)
        return value

    def _run(self, stepper):
        # type: (Stepper) -> Value
        problem = ""
        while not stepper.finished:
            if breakkey.was_pressed():
                stepper.abandon()
                raise Interruption
            if _leaves_its_stack(stepper):
                stepper.abandon()
                break
            for event in stepper.step():
                if event.failure is None:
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
        return not stepper.is_about_to_report()
    if at.op == ops.PUSH_THIS_CONTEXT:
        return not at.function.is_built_in
    if at.op == ops.NEXT_CATCHER or at.op == ops.RETURN_FROM:
        context = stepper.top().slot(at.base)
        return isinstance(context, Context) and not stepper.top().leads_to(context)
    return False
