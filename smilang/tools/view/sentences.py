"""One plain sentence on what a step did, with the values that it did it to."""

from __future__ import annotations

from smilang.bytecode import opcodes as ops
from smilang.bytecode.code import Function
from smilang.engines.stack.format import HEADER
from smilang.tools import stepper as events
from smilang.tools.sends import WALK, Send
from smilang.tools.stepper import Event, Stepper
from smilang.tools.view.labels import Labels
from smilang.tools.view.text import counted, one_line, short
from smilang.values.simple import or_nil
from smilang.values.value import Value

CODE_MARK = "\0"  # A pair of these encloses code. No value's text holds one, since `one_line` replaces it.
_MOST_VALUES = 4
_LONGEST_MESSAGE = 200
_PUSHES = (ops.PUSH_TEMP, ops.PUSH_REMOTE_TEMP, ops.PUSH_VECTOR_TEMP)
_STORES = (ops.STORE_TEMP, ops.STORE_REMOTE_TEMP, ops.STORE_VECTOR_TEMP)
_SWITCHES = {
    "_resume": "Put the generator's stack back on top of this one, and went on in {}",
    "_suspendAt:with:": "Took the generator's stack off this one, still alive, and went on in {}",
    "_jumpWith:": "Replaced the whole stack with the continuation's copy, and went on in {}",
}


def code(text: str) -> str:
    return CODE_MARK + text + CODE_MARK


def _value(value: Value) -> str:
    text = short(value)
    return text if text.startswith(("a ", "an ", "the ")) else code(text)


def _listed(texts: list[str]) -> str:
    if len(texts) > _MOST_VALUES:
        texts = [*texts[: _MOST_VALUES - 1], f"{len(texts) - _MOST_VALUES + 1} more"]
    return " and ".join([", ".join(texts[:-1]), texts[-1]] if len(texts) > 1 else texts)


def opening(stepper: Stepper) -> str:
    return f"Nothing has run yet: {code(stepper.instruction.function.name)} is about to start."


class Sentence:
    """Made before the step, while the operands are as the instruction finds them."""

    def __init__(self, stepper: Stepper, labels: Labels, engine: str, operands: list[Value]) -> None:
        self._stepper = stepper
        self._labels = labels
        self._engine = engine
        self._at = stepper.instruction
        self._name = self._named(self._at.function)
        self._texts = [_value(operand) for operand in operands]
        self._context = stepper.top().known_context()
        self._activation = "context" if engine == "context" else "frame"

    def _named(self, function: Function) -> str:
        line = self._labels.line_of(function)
        return code(function.name) + (f" ({line})" if line else "")

    def finish(self, happened: list[Event]) -> str:
        found = {event.kind: event for event in happened}
        return self._main_clause(found) + self._paging(found) + "."

    def _main_clause(self, found: dict[str, Event]) -> str:
        if events.UNHANDLED in found:
            return f"Nothing handles {_error(found[events.UNHANDLED])}, so it was reported"
        if events.WARNING in found:
            return f"Nothing handles {_error(found[events.WARNING])}, so it was reported, and the program goes on"
        if events.EXIT in found:
            return f"The program ended itself, with the exit code {found[events.EXIT].count}"
        if events.CALL in found and events.RETURN in found:
            return f"The program ended with {_value(self._slot(0))}, which is sent {code('printString')} to be printed"
        if events.ERROR in found:
            verb = "Failed with" if events.is_failure(self._stepper.instruction) else "Signalled"
            return f"{verb} {_error(found[events.ERROR])}"
        if events.SEND in found and (send := found[events.SEND].send):
            return self._send(send)
        if events.CALL in found:
            return self._call(events.PAGE_OVERFLOW in found)
        if events.RETURN in found:
            return self._return(found[events.RETURN].value)
        if events.UNWIND in found:
            return self._unwind()
        if events.NON_LOCAL_RETURN in found:
            return self._non_local_return(found[events.NON_LOCAL_RETURN])
        if events.SWITCH in found:
            return _SWITCHES[self._at.name_of_callee()].format(code(found[events.SWITCH].name))
        return self._within_the_activation()

    # Calls and returns

    def _call(self, overflowed: bool) -> str:
        callee = self._stepper.instruction.function
        arguments = self._texts[len(self._texts) - callee.arity :]
        if events.is_failure(self._at):
            return f"Called the built-in {code(callee.name)} with {arguments[0]}, to look for a handler"
        verb = "Activated the closure" if self._at.op == ops.ACTIVATE_CLOSURE else "Called"
        built_in = " the built-in" if callee.is_built_in and self._at.op == ops.CALL else ""
        text = f"{verb}{built_in} {self._named(callee)}" + (f" with {_listed(arguments)}" if arguments else "")
        if overflowed:
            return text
        if self._engine == "jit":
            return f"{text}, and spilled the caller's frame in the page"
        if self._engine == "context":
            return f"{text}, in a new context whose sender is {self._name}"
        where = " on top of the arguments" if arguments else ""
        return f"{text}, and pushed the caller's function, pc and frame pointer{where} to start a new frame"

    def _send(self, send: Send) -> str:
        site, callee, (receiver, *arguments) = send.site, self._stepper.instruction.function, self._texts
        selector = one_line(site.selector.name)
        text = f"Sent {code(selector)} to {receiver}" + (f" with {_listed(arguments)}" if arguments else "")
        method = ("the built-in " if callee.is_built_in else "") + self._named(callee)
        if callee.name.endswith("doesNotUnderstand:") and selector != "doesNotUnderstand:":
            return f"{text}; the lookup found no method, so {method} got a Message in a new {self._activation}"
        if send.found_by != WALK:
            return f"{text}; the {send.found_by} cache had {method}, which got a new {self._activation}"
        start = "" if site.above is None else f", from above {code(site.above.name)},"
        return f"{text}; the lookup{start} found {method}, which got a new {self._activation}"

    def _return(self, value: Value | None) -> str:
        if self._stepper.finished:
            return "The program ended" if value is None else f"The program ended with the value {_value(value)}"
        sender = self._named(self._stepper.instruction.function)
        if self._at.op == ops.UNWIND:
            assert value is not None
            return f"The return reached {self._name}, which ended and handed {_value(value)} to {sender}"
        text = f"Returned {'nothing' if value is None else _value(value)} from {self._name} to {sender}"
        if self._engine == "context":
            return f"{text}, which leaves its context dead"
        return f"{text}, and popped its frame" + ("" if self._context is None else ", which leaves its wrapper dead")

    def _unwind(self) -> str:
        if self._stepper.finished:
            return "The last activation was unwound, and the program ended"
        text, following = f"Ended the {self._activation} of {self._name}", self._stepper.instruction
        if following.op == ops.UNWIND:
            return f"{text}, because the return under way passes through it"
        return f"{text}, and {code(following.function.name)} holds up the return to run its block"

    def _non_local_return(self, event: Event) -> str:
        if event.name == "":
            return "Started to unwind the whole stack"
        value, name = _value(or_nil(event.value)), code(event.name)
        if self._at.op == ops.RETURN_FROM:
            return f"Started to unwind the stack, to return {value} from {name}"
        way = "along the outer contexts" if self._engine == "context" else "through its wrapper"
        return f"Started a non-local return of {value} from the block's home, {name}, found alive {way}"

    # The rest

    def _within_the_activation(self) -> str:
        at, texts = self._at, self._texts
        if at.op == ops.PUSH:
            return f"Pushed the literal {_value(at.literal)}"
        if at.op in _PUSHES:
            return f"Pushed {_value(self._answer())}, from {self._variable()}"
        if at.op in _STORES:
            return f"Stored {texts[0]} in {self._variable()}, and left it on the stack"
        if at.op == ops.PUSH_INST_VAR:
            return f"Replaced {texts[0]} with its {code(at.name_of_callee())}, {_value(self._answer())}"
        if at.op == ops.STORE_INST_VAR:
            return f"Stored {texts[0]} in {code(at.name_of_callee())} of {texts[1]}, and left it on the stack"
        if at.op == ops.PUSH_GLOBAL:
            return f"Pushed {_value(self._answer())}, from the global {code(at.name_of_callee())}"
        if at.op == ops.STORE_GLOBAL:
            return f"Stored {texts[0]} in the global {code(at.name_of_callee())}, and left it on the stack"
        if at.op == ops.PERFORM:
            return f"Made ready to send {texts[1]} to {texts[0]}"
        if at.op in (ops.PRIMITIVE, ops.ACTIVATE_CLOSURE) and self._stepper.instruction is at.as_send():
            what = "is no closure" if at.op == ops.ACTIVATE_CLOSURE else "is nothing that the primitive serves"
            return f"Found that {texts[0]} {what}, so {code(self._stepper.instruction.name_of_callee())} is sent to it"
        if at.op == ops.POP:
            return f"Popped {texts[0]}"
        if at.op == ops.DUP:
            return f"Pushed {texts[0]} again"
        if at.op in (ops.PRIMITIVE, ops.STACK_PRIMITIVE, ops.WORLD_PRIMITIVE):
            return self._primitive()
        if at.op == ops.MAKE_ARRAY:
            return f"Made the array {_value(self._answer())}"
        if at.op == ops.CREATE_CLOSURE:
            return self._closure()
        if at.op == ops.CREATE_TEMP_VECTOR:
            names = [code(self._labels.variable(at, at.next.operand, index)) for index in range(at.operand)]
            return f"Made a temp vector on the heap, to share {_listed(names)} with blocks"
        if at.op == ops.PUSH_THIS_CONTEXT:
            return f"Pushed the context of {self._name}" + self._wrapping()
        if at.op in (ops.WRITE, ops.WRITE_LINE):
            return f"Wrote {texts[0]} to the output"
        if at.op == ops.NEXT_CATCHER:
            return f"Searched the senders for a handler of {texts[1]}, and found {_value(self._answer())}"
        if ops.OPCODES[at.op].flow & ops.TARGET:
            return self._jump()
        return ops.OPCODES[at.op].sentence.rstrip(".")

    def _answer(self) -> Value:
        return self._slot(self._stepper.instruction.depth - 1)

    def _slot(self, slot: int) -> Value:
        return or_nil(self._stepper.top().slot(slot))

    def _variable(self) -> str:
        at = self._at
        if at.op in (ops.PUSH_VECTOR_TEMP, ops.STORE_VECTOR_TEMP):
            return f"{code(self._labels.variable(at, at.operand, at.second))} in the temp vector"
        if at.op in (ops.PUSH_REMOTE_TEMP, ops.STORE_REMOTE_TEMP):
            where = "in the outer context" if at.second == 1 else f"{at.second} outer contexts away"
            return f"{code(self._labels.variable(at, at.operand, hops=at.second))} {where}"
        name = self._labels.variable(at, at.operand)
        return code(name) if name and not at.names.keeps_vector_in(at.operand) else f"slot {at.operand + 1}"

    def _primitive(self) -> str:
        at = self._at
        selector = at.name_of_callee()
        return f"Applied {code(selector)} to {_listed(self._texts)}, and pushed the answer, {_value(self._answer())}"

    def _closure(self) -> str:
        at = self._at
        line = self._labels.line_of(at.callee())
        copied = [
            "the temp vector" if at.names.keeps_vector_in(slot) else code(self._labels.name(at, slot))
            for slot in at.callee().captures
        ]
        text = "Made a closure" + (f" of the block at {line}" if line else "")
        text += f", which copies {_listed(copied)}" if copied else ""
        if self._engine == "context":
            return f"{text}{' and' if copied else ', which'} keeps this context as its outer context"
        return text + self._wrapping()

    def _wrapping(self) -> str:
        is_new = self._context is None and self._stepper.top().known_context() is not None
        return ", and gave this frame a wrapper for it to point at" if is_new else ""

    def _jump(self) -> str:
        at, following = self._at, self._stepper.instruction
        where = code(f"<{following.pc}>")
        if at.op in (ops.JUMP, ops.JUMP_BACK):
            return f"Jumped to {where}" if at.op == ops.JUMP else f"Jumped back to the top of the loop, {where}"
        if at.op in (ops.JUMP_IF_TRUE, ops.JUMP_IF_FALSE):
            return f"Popped {self._texts[0]}, so " + ("did not jump" if following is at.next else f"jumped to {where}")
        counter, limit = _value(self._slot(at.operand)), _value(self._slot(at.operand + 1))
        if at.op == ops.START_COUNT:
            return f"{'Started' if following is at.next else 'Skipped'} a loop from {counter} to {limit}"
        if following is at.next:
            return f"Ended the loop, whose limit is {limit}"
        return f"Stepped the loop's counter to {counter}, and went back to {where}"

    # Pages

    def _paging(self, found: dict[str, Event]) -> str:
        moved = counted(found[events.FRAMES_MOVED].count, "frame") if events.FRAMES_MOVED in found else ""
        clauses = []
        if events.PAGE_OVERFLOW in found:
            clauses.append(self._overflow(moved))
        elif moved:
            clauses.append(f"the page was split, and {moved} moved to a new one")
        if events.PAGE_UNDERFLOW in found:
            clauses.append("that emptied the page, which was released (an underflow)")
        if events.SERIALIZE in found:
            clauses.append("the pool was empty, so its oldest page was serialized to the heap")
        if events.MATERIALIZE in found:
            clauses.append("a serialized page was brought back")
        return "".join(f"; {clause}" for clause in clauses)

    def _overflow(self, moved: str) -> str:
        if moved:
            return f"this page has overflowed before, so {moved} moved along to the new page, to shift the boundary"
        cause = "the frame to be spilled did not fit"
        if self._engine == "stack":
            cause = f"its frame may need {HEADER + self._stepper.instruction.function.frame_size} slots"
        return f"{cause}, so the stack overflowed onto a new page, which finds its sender through a wrapper"


def _error(event: Event) -> str:
    message = one_line(event.text[: _LONGEST_MESSAGE + 1])
    return f"{code(event.name)} ({message}{'…' if len(event.text) > _LONGEST_MESSAGE else ''})"
