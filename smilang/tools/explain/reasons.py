"""Why a guard failed, or a trace was given up, in the program's terms.

A guard says only what the trace expected. What came instead is read from its bridge, which starts by testing the same
thing again, and then goes on to some instruction.
"""

from smilang.tools.explain import words
from smilang.tools.explain.recording import Abort, Line, Operation, Recording, Spot, Step, Trace

_CLASS_GUARDS = ["guard_class", "guard_nonnull_class", "guard_subclass"]
_NULL_GUARDS = ["guard_nonnull", "guard_isnull"]
_TRUTH_GUARDS = ["guard_true", "guard_false"]
_TESTS = ["<", ">", "<=", ">=", "=", "~=", "==", "~~", "isNil", "notNil", "even", "odd", "not", "min:", "max:", "abs"]
_OTHER_WAY = "the condition went the other way"

_ABORTS = {
    "ABORT_TOO_LONG": "it grew past the limit of a trace; try --jit trace_limit=N",
    "ABORT_BRIDGE": "the optimizer found that its path could never be taken again",
    "ABORT_BAD_LOOP": "it came back to its start several times, and could not be closed as a loop",
    "ABORT_ESCAPE": "a call into the VM needed the registers in memory",
    "ABORT_FORCE_QUASIIMMUT": "it was of an unusual turn of its loop, or changed what traces take for a constant",
}


def for_abort(abort):
    # type: (Abort) -> str
    return _ABORTS.get(abort.reason, "RPython's JIT gave it up with " + abort.reason)


def line_of_abort(recording, abort):
    # type: (Recording, Abort) -> Line
    for spot in [abort.first, abort.last]:
        if spot is not None and not spot.line.text.is_built_in:
            return spot.line
        if spot is not None and spot.made_for is not None:
            return spot.made_for
    return Line(recording.texts[0], 1, 1, "") if abort.first is None else abort.first.line


def doing(spot):
    # type: (Spot) -> str
    return "`%s`" % (spot.selector or spot.spelling)


def for_bridge(recording, bridge):
    # type: (Recording, Trace) -> str
    guard = bridge.guard
    assert guard is not None
    again = _step_again(guard, bridge)
    reason = _of_the_stack(guard, again)
    if reason == "":
        reason = _of_a_value(recording, guard, _guard_again(guard, again))
    if reason == "":
        reason = _of_the_path(guard, again)
    line = guard.step.spot.line
    return reason + ", in " + line.name if line.text.is_built_in else reason


def _step_again(guard, bridge):
    # type: (Operation, Trace) -> Step
    """A bridge may start some instructions before its guard, and do them again."""
    step, again = guard.resumes_at.step, bridge.steps[0]
    while step is not guard.step:
        if step.next is None or again.next is None or not step.next.spot.is_at(again.next.spot):
            break
        step, again = step.next, again.next
    return again


def _guard_again(guard, again):
    # type: (Operation, Step) -> Operation | None
    """The bridge's first guard that does not just repeat one which had passed."""
    passed = []  # type: list[str]
    for operation in guard.step.operations:
        if operation is guard:
            break
        if operation is guard.resumes_at:
            passed = []
        if operation.is_guard() and guard.resumes_at is not guard:
            passed.append(_test_of(operation))
    for operation in again.operations:
        if operation.is_guard():
            if _test_of(operation) not in passed:
                return operation
            passed.remove(_test_of(operation))
    return None


def _test_of(guard):
    # type: (Operation) -> str
    name = "guard_class" if guard.name in _CLASS_GUARDS else guard.name
    return " ".join([name] + guard.arguments[1:]) if len(guard.arguments) > 0 else name


def _source_of(operation, variable):
    # type: (Operation, str) -> Operation | None
    for other in operation.step.trace.operations:
        if other.result == variable:
            return other
    return None


def _of_the_stack(guard, again):
    # type: (Operation, Step) -> str
    """The reasons that have to do with pages, and with the frames in them."""
    for operation in again.operations:
        if operation.name.startswith("call") and words.routine_of(operation).endswith("overflow"):
            return (
                "the stack page was full" if guard.name in _TRUTH_GUARDS and _is_first_guard_before(operation) else ""
            )
        if operation.name.startswith("call") and words.routine_of(operation).endswith("underflow"):
            return "the return left the stack page" if guard.name == "guard_value" else ""
    was, now = guard.step.next, again.next
    if guard.step.spot.role != "return" or guard.name != "guard_value" or was is None or now is None:
        return ""
    if was.spot.is_at(now.spot):
        return "the caller's frame had its numbers in other slots"
    return "the return went to %s, and now goes to %s" % (_call_before(was.spot), _call_before(now.spot))


def _is_first_guard_before(call):
    # type: (Operation) -> bool
    """Whether the bridge makes the call at once, so that its own guard is the one that chose it."""
    for operation in call.step.operations:
        if operation is call or operation.is_guard():
            return operation is call or operation.name == "guard_true"
    return False


def _call_before(spot):
    # type: (Spot) -> str
    line = spot.line if spot.after is None else spot.after
    if line.text.is_built_in:
        return line.name if spot.made_for is None else "%s (%s)" % (line.name, spot.made_for.spelt())
    return "%s column %d" % (line.spelt(), line.column)


def _of_a_value(recording, guard, again):
    # type: (Recording, Operation, Operation | None) -> str
    """The reasons that have to do with what a value is."""
    was, spot = _expected_by(recording, guard), guard.step.spot
    if was == "":
        return ""
    now = "" if again is None else _expected_by(recording, again)
    subject = _subject_of(guard)
    if now == was:
        return "%s is still %s, but of another size or form" % (subject, was)
    if spot.role == "activate" and was.startswith("the block ") and now.startswith("the block "):
        was, now = "the one " + was[len("the block ") :], "the one " + now[len("the block ") :]
    return "%s was %s, and is now %s" % (subject, was, now or "something else")


def _subject_of(guard):
    # type: (Operation) -> str
    spot = guard.step.spot
    if spot.role == "send":
        return "the receiver"
    if spot.role == "activate":
        return "the block"
    if spot.selector == "" or spot.role not in ["primitive", "branch"]:
        return "a value"
    return "an operand of " + doing(spot)


def _expected_by(recording, guard):
    # type: (Recording, Operation) -> str
    """What a guard, with those that follow it on the same object, takes a value to be. Empty if it is another sort."""
    if guard.name == "guard_value":
        return _named_by(recording, guard.arguments[1])
    if guard.name not in _CLASS_GUARDS:
        return ""
    for other in guard.step.operations:
        source = _source_of(other, other.arguments[0]) if other.name == "guard_value" else None
        if source is not None and source.name.startswith("getfield") and source.arguments[0] == guard.arguments[0]:
            return _named_by(recording, other.arguments[1])
    return words.instance_of(recording, guard.arguments[1])


def _named_by(recording, argument):
    # type: (Recording, str) -> str
    constant = recording.constants.get(argument, None)
    if constant is None:
        return ""
    if constant.kind == "class":
        return words.instance_of(recording, argument)
    if constant.kind == "function" and constant.start in recording.spots:
        line = recording.spots[constant.start].line
        return "the block in " + line.name if line.text.is_built_in else "the block at " + line.spelt()
    return constant.name


def _of_the_path(guard, again):
    # type: (Operation, Step) -> str
    """The reasons that show in where the bridge goes next, or in what the guard tests."""
    spot, was, now = guard.step.spot, guard.step.next, again.next
    if guard.name == "guard_no_overflow":
        return "%s overflowed" % doing(spot)
    if guard.name == "guard_not_invalidated":
        return "something changed that the trace had taken for a constant"
    if was is not None and now is not None and not was.spot.is_at(now.spot):
        if _is_a_failure(now, spot) or _is_a_failure(was, spot):
            return "%s %s" % (doing(spot), "failed" if _is_a_failure(now, spot) else "did not fail this time")
        if spot.role == "count":
            return "the loop ended" if now.spot.pc == spot.pc + 1 or now.spot.pc > was.spot.pc else "the loop went on"
    source = _source_of(guard, guard.arguments[0]) if len(guard.arguments) > 0 else None
    field = "" if source is None else source.field()
    if field == "StoredArray.strategy":
        return "the array keeps its elements in another form"
    if guard.name in _NULL_GUARDS and field.split(".")[-1].startswith("reference"):
        return "a variable or an element %s a Smi" % ("is now" if guard.name == "guard_nonnull" else "is no longer")
    if guard.name in _TRUTH_GUARDS and (spot.role == "branch" or spot.selector in _TESTS):
        return _OTHER_WAY
    if spot.role == "branch" and was is not None and now is not None and not was.spot.is_at(now.spot):
        return _OTHER_WAY
    return "%s took another path inside the VM" % doing(spot)


def _is_a_failure(step, spot):
    # type: (Step, Spot) -> bool
    """An instruction that fails becomes a call at the same pc. A tuned one first runs again as plain ones."""
    following = step  # type: Step | None
    while following is not None and following.spot.function == spot.function and following.spot.pc <= spot.pc + 2:
        if following.spot.spelling == "call raise:":
            return True
        following = following.next if following.spot.pc >= spot.pc else None
    return False
