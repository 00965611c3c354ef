"""Runs an expression that was typed at the prompt. It gets a stack of its own, so the program's stays as it is."""

from smilang.activations.contexts import Context
from smilang.bytecode import opcodes as ops
from smilang.running.launch import Launch
from smilang.syntax.encoding import read_source
from smilang.syntax.nodes import Name, Unit
from smilang.syntax.parser import parse_script
from smilang.tools.debug.debuggee import Debuggee
from smilang.tools.debug.errors import Refusal
from smilang.tools.debug.variables import FrameVariables
from smilang.tools.stepper import Stepper, for_stepping
from smilang.tools.workspace import script_over, workspace_options
from smilang.values.simple import NAMED, Smi
from smilang.values.value import Value
from smilang.values.vectors import LargeVector

_STAYS_AWAY = "An expression runs on a stack of its own, so it cannot use contexts, generators or continuations."


def evaluate(debuggee, variables, text):
    # type: (Debuggee, FrameVariables, str) -> Value
    """It works on copies of the frame's variables. Those that it assigns are written back if it succeeds."""
    unit = parse_script(read_source("-", text))
    script = unit.script
    if script is None or len(script.statements) == 0 or len(unit.definitions) + len(script.temporaries) > 0:
        raise Refusal("Give an expression, with no definitions or declarations.")
    first = script.statements[0]
    if len(script.statements) == 1 and isinstance(first, Name) and first.name not in NAMED:
        if first.name != "thisContext":
            return variables.read(first.name)
    before = [variables.read(name) for name in variables.names]
    workspace = LargeVector(len(before))
    for index in range(len(before)):
        workspace.put(index, before[index])
    settings = debuggee.launch.settings
    whole = Unit(unit.source, debuggee.unit.definitions, script_over(variables.names, script))
    launch = Launch(whole, settings, for_stepping(workspace_options(settings)), "", [])
    launch.arguments.append(workspace)
    value = _run(debuggee, Stepper(launch))
    for index in range(len(before)):
        if not _is_same(before[index], workspace.get(index)):
            assign(debuggee, variables, variables.names[index], workspace.get(index))
    return value


def assign(debuggee, variables, name, value):
    # type: (Debuggee, FrameVariables, str, Value) -> None
    variables.write(name, value)
    if variables.is_a_copy(name):
        debuggee.console.write("This block has only a copy of `%s`: the original keeps its value.\n" % name)


def _run(debuggee, stepper):
    # type: (Debuggee, Stepper) -> Value
    problem = ""
    while not stepper.finished:
        if _leaves_its_stack(stepper):
            stepper.abandon()
            break
        for event in stepper.step():
            if event.failure is None:
                debuggee.pass_on([event])
            elif problem == "":
                problem = "%s: %s" % (event.name, event.text)
    if stepper.result is None:
        raise Refusal(problem or _STAYS_AWAY)
    return stepper.result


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


def _is_same(one, other):
    # type: (Value, Value) -> bool
    return one is other or (isinstance(one, Smi) and isinstance(other, Smi) and one.value == other.value)
