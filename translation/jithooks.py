"""Makes RPython's JIT write a journal while one is open. Imported only to translate with the JIT.

The journal has a fact on each line, with tabs between the fields. Times are nanoseconds since it was opened.

    hot      GUARD                        the guard has failed so often that the next tracing starts from it
    tracing  TIME
    abort    TIME REASON FIRST LAST       with the first and the last instruction that it had traced
    trace    TIME GUARD                   the guard is the one that a bridge starts from, and otherwise -1
    at       INSTRUCTION                  the operations that follow come from this instruction
    op       NAME RESULT DETAIL ARGUMENT...
    shares   GUARD                        if the guard above fails, the VM goes back to where it was at this earlier one
    born     STEPS                        the object that is allocated above was made that many instructions earlier
    counter  COUNTER                      counts the runs that pass here
    compiled TIME BYTES
    count    COUNTER RUNS
    failed   GUARD TIMES                  without a bridge to go to
    time     PHASE NANOSECONDS

`@7` is an object on the heap, `#7` a guard or a label, and `&7 Smi` one of RPython's classes.

RPython's own JitHookInterface hears nothing of a bridge that is given up, nor of the time in machine code, so this
wraps the JIT's functions as jitpatches.py does. The translator types this code after it has finished with the VM, and
cannot go back. So the two share no function, and the VM calls in only through `register_helper`.
"""

from rpython.annotator.model import SomeInteger, SomeString
from rpython.jit.backend.llsupport.descr import SizeDescr
from rpython.jit.backend.llsupport.llmodel import AbstractLLCPU
from rpython.jit.metainterp import compile as compiling
from rpython.jit.metainterp.history import ConstInt, ConstPtr, TargetToken
from rpython.jit.metainterp.jitprof import Profiler
from rpython.jit.metainterp.optimizeopt.virtualize import OptVirtualize
from rpython.jit.metainterp.pyjitpl import MetaInterp, MIFrame
from rpython.jit.metainterp.resoperation import ResOperation, rop
from rpython.rlib.jit import Counters
from rpython.rlib.jit_hooks import register_helper
from rpython.rtyper import rclass
from rpython.rtyper.annlowlevel import hlstr, llstr
from rpython.rtyper.llannotation import SomePtr
from rpython.rtyper.lltypesystem import llmemory, lltype, rffi

from smilang.rlib import TYPE_CHECKING
from smilang.rlib.heapstats import tally
from smilang.rlib.native import nanoseconds
from translation.jitspeedups import markers
from translation.patching import method

if TYPE_CHECKING:
    from typing import Any

_PHASES = ["interpreting", "compiling", "machine-code", "recording"]
_INTERPRETING, _COMPILING, _MACHINE_CODE, _RECORDING = range(len(_PHASES))
_NO_OBJECT = lltype.nullptr(llmemory.GCREF.TO)
_COUNTER = lltype.Struct("run_counter", ("runs", lltype.Signed))


class _Journal(object):
    def __init__(self):
        # type: () -> None
        self.is_open = False
        self.lines = []  # type: list[str]
        self.constants = []  # type: list[Any]
        self.numbers = {}  # type: dict[Any, int]  # of guards and labels
        self.failures = []  # type: list[int]  # by those numbers
        self.counters = []  # type: list[int]  # their addresses
        self.births = {}  # type: dict[Any, Any]  # the marker of the instruction that made each object of a trace
        self.first = self.last = _NO_OBJECT  # instructions, in the trace that is being made
        self.entry = _NO_OBJECT  # of the trace that is being compiled
        self.times = [0] * len(_PHASES)
        self.phase = _INTERPRETING
        self.opened = self.since = 0
        self.collecting_before = self.collecting_since = 0

    def begin(self, phase):
        # type: (int) -> None
        """The collector's time is taken out of the phase that it interrupted."""
        now = nanoseconds()
        self.times[self.phase] += now - self.since - (tally.nanoseconds - self.collecting_since)
        self.phase, self.since, self.collecting_since = phase, now, tally.nanoseconds

    def now(self):
        # type: () -> int
        return nanoseconds() - self.opened

    def number_of(self, descr):
        # type: (Any) -> int
        if descr not in self.numbers:
            self.numbers[descr] = len(self.failures)
            self.failures.append(0)
        return self.numbers[descr]

    def name_of(self, constant):
        # type: (Any) -> str
        if not constant:
            return "null"
        self.constants.append(constant)
        return "@%d" % (len(self.constants) - 1)

    def new_counter(self):
        # type: () -> Any
        counter = lltype.malloc(_COUNTER, flavor="raw", track_allocation=False)
        counter.runs = 0
        address = rffi.cast(lltype.Signed, counter)
        self.lines.append("counter\t%d" % len(self.counters))
        self.counters.append(address)
        return ResOperation(rop.INCREMENT_DEBUG_COUNTER, [ConstInt(address)])

    def add_trace(self, jit, guard, operations):
        # type: (Any, int, list[Any]) -> list[Any]
        """Answers the operations, with a counter at their start and after each label."""
        self.begin(_RECORDING)
        self.lines.append("trace\t%d\t%d" % (self.now(), guard))
        speller = jit.logger_ops._make_log_operations(None)
        counted = [self.new_counter()]
        steps = {}  # type: dict[Any, int]
        count = 0
        if guard < 0:  # A trace that was cut from the middle of a recording has lost its first marker.
            self.lines.append("at\t" + self.name_of(self.entry))
        for operation in operations:
            counted.append(operation)
            if operation.getopnum() == rop.DEBUG_MERGE_POINT:
                if guard >= 0 or len(steps) > 0 or operation.getarg(3).getref_base() != self.entry:
                    count += 1
                    self.lines.append("at\t" + self.name_of(operation.getarg(3).getref_base()))
                steps[operation] = count
            else:
                self.add_operation(speller, operation)
                if operation in self.births and self.births[operation] in steps:
                    self.lines.append("born\t%d" % (count - steps[self.births[operation]]))
            if operation.getopnum() == rop.LABEL:
                counted.append(self.new_counter())
        self.births.clear()
        self.begin(_COMPILING)
        return counted

    def note_birth(self, made, earlier):
        # type: (Any, list[Any]) -> None
        """The optimizer puts an allocation off until the object escapes, so its place in the trace says too little."""
        index = len(earlier) - 1
        while index >= 0 and earlier[index].getopnum() != rop.DEBUG_MERGE_POINT:
            index -= 1
        if index >= 0:
            self.births[made] = earlier[index]

    def add_operation(self, speller, operation):
        # type: (Any, Any) -> None
        opnum, descr = operation.getopnum(), operation.getdescr()
        tests_class = opnum == rop.GUARD_CLASS or opnum == rop.GUARD_NONNULL_CLASS or opnum == rop.GUARD_SUBCLASS
        result = "" if operation.type == "v" else speller.repr_of_arg(operation)
        fields = ["op", operation.getopname(), result, self.detail_of(descr)]
        for index in range(operation.numargs()):
            argument = operation.getarg(index)
            if isinstance(argument, ConstPtr):
                fields.append(self.name_of(argument.getref_base()))
            elif tests_class and index == 1 and isinstance(argument, ConstInt):
                fields.append(_name_of_class(rffi.cast(rclass.CLASSTYPE, argument.getint())))
            else:
                fields.append(speller.repr_of_arg(argument))
        self.lines.append("\t".join(fields))
        if isinstance(descr, compiling.ResumeGuardCopiedDescr):
            self.lines.append("shares\t%d" % self.number_of(descr.prev))

    def detail_of(self, descr):
        # type: (Any) -> Any
        if descr is None:
            return ""
        if isinstance(descr, compiling.AbstractResumeGuardDescr) or isinstance(descr, TargetToken):
            return "#%d" % self.number_of(descr)
        if isinstance(descr, SizeDescr) and descr.vtable:
            return _name_of_class(descr.vtable)
        return descr.repr_of_descr()

    def add_code(self, code):
        # type: (Any) -> None
        self.lines.append("compiled\t%d\t%d" % (self.now(), 0 if code is None else code.asmlen))


def _name_of_class(vtable):
    # type: (Any) -> str
    return "&%d %s" % (vtable.subclassrange_min, hlstr(vtable.name) or "")


_journal = _Journal()


@register_helper(SomeInteger())  # type: ignore[misc]
def open_journal():
    # type: () -> int
    _journal.is_open = markers.are_wanted = True
    _journal.opened = _journal.since = nanoseconds()
    _journal.collecting_before = _journal.collecting_since = tally.nanoseconds
    return 0


@register_helper(SomeString())  # type: ignore[misc]
def close_journal():
    # type: () -> Any
    _journal.begin(_RECORDING)
    _journal.is_open = False
    lines = _journal.lines
    lines.append("time\tcollecting\t%d" % (tally.nanoseconds - _journal.collecting_before))
    for phase in range(len(_PHASES)):
        lines.append("time\t%s\t%d" % (_PHASES[phase], _journal.times[phase]))
    for number in range(len(_journal.counters)):
        lines.append("count\t%d\t%d" % (number, rffi.cast(lltype.Ptr(_COUNTER), _journal.counters[number]).runs))
    for number in range(len(_journal.failures)):
        if _journal.failures[number] > 0:
            lines.append("failed\t%d\t%d" % (number, _journal.failures[number]))
    return llstr("\n".join(lines))


@register_helper(SomePtr(llmemory.GCREF))  # type: ignore[misc]
def constant_numbered(number):
    # type: (int) -> Any
    return _journal.constants[number]


def install():
    # type: () -> None
    _watch_tracing()
    _watch_compiling()
    _watch_machine_code()


def _watch_tracing():
    # type: () -> None
    start, end = method(Profiler, "start_tracing"), method(Profiler, "end_tracing")
    merge_point = method(
        MIFrame, "debug_merge_point", "jitdriver_sd", "jd_index", "portal_call_depth", "current_call_id", "greenkey"
    )
    aborted = method(MetaInterp, "aborted_tracing", "reason")

    def start_tracing(profiler):
        # type: (Any) -> None
        start(profiler)
        if _journal.is_open:
            _journal.begin(_COMPILING)
            _journal.lines.append("tracing\t%d" % _journal.now())
            _journal.first = _journal.last = _NO_OBJECT

    def end_tracing(profiler):
        # type: (Any) -> None
        end(profiler)
        if _journal.is_open:
            _journal.begin(_INTERPRETING)

    def debug_merge_point(frame, driver, index, depth, call, greens):
        # type: (Any, Any, int, int, int, list[Any]) -> None
        merge_point(frame, driver, index, depth, call, greens)
        if _journal.is_open:
            _journal.last = greens[0].getref_base()
            if not _journal.first:
                _journal.first = _journal.last

    def aborted_tracing(tracer, reason):
        # type: (Any, int) -> None
        if _journal.is_open:
            first, last = _journal.name_of(_journal.first), _journal.name_of(_journal.last)
            name = Counters.counter_names[reason]
            _journal.lines.append("abort\t%d\t%s\t%s\t%s" % (_journal.now(), name, first, last))
        aborted(tracer, reason)

    Profiler.start_tracing, Profiler.end_tracing = start_tracing, end_tracing
    MIFrame.debug_merge_point, MetaInterp.aborted_tracing = debug_merge_point, aborted_tracing


def _watch_compiling():
    # type: () -> None
    compile_loop, compile_bridge = compiling.do_compile_loop, compiling.do_compile_bridge
    send_loop = compiling.send_loop_to_backend
    virtual = method(OptVirtualize, "make_virtual", "known_class", "source_op", "descr")

    def make_virtual(stage, known_class, source_op, descr):
        # type: (Any, Any, Any, Any) -> Any
        information = virtual(stage, known_class, source_op, descr)
        if _journal.is_open:
            _journal.note_birth(source_op.get_box_replacement(), stage.optimizer._newoperations)
        return information

    def send_loop_to_backend(greens, *rest):
        # type: (list[Any], Any) -> None
        _journal.entry = greens[0].getref_base()
        send_loop(greens, *rest)

    def do_compile_loop(driver, unique, jit, inputs, operations, token, log=True, name="", memo=None):
        # type: (int, int, Any, Any, list[Any], Any, bool, str, Any) -> Any
        if _journal.is_open:
            operations = _journal.add_trace(jit, -1, operations)
        code = compile_loop(driver, unique, jit, inputs, operations, token, log, name, memo)
        if _journal.is_open:
            _journal.add_code(code)
        return code

    def do_compile_bridge(jit, guard, inputs, operations, token, log=True, memo=None):
        # type: (Any, Any, Any, list[Any], Any, bool, Any) -> Any
        if _journal.is_open:
            operations = _journal.add_trace(jit, _journal.number_of(guard), operations)
        code = compile_bridge(jit, guard, inputs, operations, token, log, memo)
        if _journal.is_open:
            _journal.add_code(code)
        return code

    compiling.do_compile_loop, compiling.do_compile_bridge = do_compile_loop, do_compile_bridge
    compiling.send_loop_to_backend, OptVirtualize.make_virtual = send_loop_to_backend, make_virtual


def _watch_machine_code():
    # type: () -> None
    make_runner = method(AbstractLLCPU, "make_execute_token")
    has_failed_enough = method(
        compiling.AbstractResumeGuardDescr, "must_compile", "deadframe", "metainterp_sd", "jitdriver_sd"
    )

    def make_execute_token(cpu, *types):
        # type: (Any, Any) -> Any
        run = make_runner(cpu, *types)

        def execute_token(token, *arguments):
            # type: (Any, Any) -> Any
            if _journal.is_open:
                _journal.begin(_MACHINE_CODE)
            frame = run(token, *arguments)
            if _journal.is_open:
                _journal.begin(_INTERPRETING)
            return frame

        return execute_token

    def must_compile(guard, frame, jit, driver):
        # type: (Any, Any, Any, Any) -> Any
        is_hot = has_failed_enough(guard, frame, jit, driver)
        if _journal.is_open:
            number = _journal.number_of(guard)
            _journal.failures[number] += 1
            if is_hot:
                _journal.lines.append("hot\t%d" % number)
        return is_hot

    AbstractLLCPU.make_execute_token = make_execute_token
    compiling.AbstractResumeGuardDescr.must_compile = must_compile
