"""Changes that make a trace cheaper to record, and compiled code cheaper to leave. No trace comes out differently."""

from rpython.jit.metainterp import executor, history, opencoder, resume
from rpython.jit.metainterp.pyjitpl import MIFrame
from rpython.jit.metainterp.resoperation import rop
from rpython.rlib.objectmodel import specialize
from rpython.rtyper.lltypesystem import lltype

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, only_for_the_release, patch

if TYPE_CHECKING:
    from typing import Any


@patch
def count_the_traces_begun():
    # type: () -> None
    """For the VM's policy, which has to know where one trace ends and the next begins."""
    from rpython.jit.metainterp.jitprof import Profiler

    from smilang.rlib.jit import traces

    original = method(Profiler, "start_tracing")

    def start_tracing(profiler):
        # type: (Any) -> None
        traces.begun += 1
        original(profiler)

    Profiler.start_tracing = start_tracing


@only_for_the_release
def store_one_register_at_a_time():
    # type: () -> None
    """The tracer keeps the virtualizable equal to its own copy, by storing every field whenever one changes. They were
    equal before the change, so that one is enough.
    """
    any_field = method(MIFrame, "_opimpl_setfield_vable", "box", "valuebox", "fielddescr", "pc")
    any_item = method(MIFrame, "_opimpl_setarrayitem_vable", "box", "indexbox", "valuebox", "fdescr", "adescr", "pc")

    def set_field(frame, owner, value, field, pc):
        # type: (Any, Any, Any, Any, int) -> None
        tracer = frame.metainterp
        if owner is not tracer.virtualizable_boxes[-1] or owner is tracer.forced_virtualizable:
            return any_field(frame, owner, value, field, pc)  # type: ignore[no-any-return]
        tracer.virtualizable_boxes[frame._get_virtualizable_field_index(field)] = value
        executor.execute(tracer.cpu, tracer, rop.SETFIELD_GC, field, owner, value)

    def set_item(frame, owner, index, value, field, items, pc):
        # type: (Any, Any, Any, Any, Any, Any, int) -> None
        tracer = frame.metainterp
        if owner is not tracer.virtualizable_boxes[-1] or owner is tracer.forced_virtualizable:
            return any_item(frame, owner, index, value, field, items, pc)  # type: ignore[no-any-return]
        tracer.virtualizable_boxes[frame._get_arrayitem_vable_index(pc, field, index)] = value
        array = history.ConstPtr(tracer.cpu.bh_getfield_gc_r(owner.getref_base(), field))
        executor.execute(tracer.cpu, tracer, rop.SETARRAYITEM_GC, items, array, index, value)

    vars(set_field)["argtypes"], vars(set_item)["argtypes"] = any_field.argtypes, any_item.argtypes
    for kind in "irf":
        setattr(MIFrame, "opimpl_setfield_vable_" + kind, set_field)
        setattr(MIFrame, "opimpl_setarrayitem_vable_" + kind, set_item)


@only_for_the_release
def save_no_idle_registers():
    # type: () -> None
    """Every guard lists all the fields of the virtualizable, though the registers at its end are zero between entry
    points. The list has its length before it, so zeros at its end can be left out, and put back by its two readers.
    """
    capture = resume.capture_resumedata
    direct, boxed = resume.ResumeDataDirectReader, resume.ResumeDataBoxReader
    read_all = method(direct, "consume_vref_and_vable", "vrefinfo", "vinfo", "ginfo")
    read_all_boxes = method(boxed, "consume_vref_and_vable_boxes", "vinfo", "ginfo")
    read_value, read_box = method(direct, "load_next_value_of_type", "TYPE"), method(boxed, "next_box_of_type", "TYPE")

    def capture_resumedata(frames, fields, references, recording):
        # type: (Any, Any, Any, Any) -> Any
        if fields is None:
            return capture(frames, None, references, recording)
        end = len(fields) - 1  # The virtualizable itself comes last.
        while end > 0 and _is_zero(fields[end - 1]):
            end -= 1
        assert end >= 0
        return capture(frames, fields[:end] + [fields[-1]], references, recording)

    def consume_vref_and_vable(reader, references, fields, greens):
        # type: (Any, Any, Any, Any) -> None
        reader.fields_left = reader.resumecodereader.peek() - 1
        read_all(reader, references, fields, greens)

    def consume_vref_and_vable_boxes(reader, fields, greens):
        # type: (Any, Any, Any) -> Any
        reader.fields_left = reader.resumecodereader.peek() - 1
        return read_all_boxes(reader, fields, greens)

    @specialize.arg(1)  # type: ignore[misc]
    def load_next_value_of_type(reader, kind):
        # type: (Any, Any) -> Any
        reader.fields_left -= 1
        return read_value(reader, kind) if reader.fields_left >= 0 else _zero(kind)

    @specialize.arg(1)  # type: ignore[misc]
    def next_box_of_type(reader, kind):
        # type: (Any, Any) -> Any
        reader.fields_left -= 1
        return read_box(reader, kind) if reader.fields_left >= 0 else _boxed_zero(kind)

    resume.capture_resumedata = capture_resumedata
    direct.consume_vref_and_vable, direct.load_next_value_of_type = consume_vref_and_vable, load_next_value_of_type
    boxed.consume_vref_and_vable_boxes, boxed.next_box_of_type = consume_vref_and_vable_boxes, next_box_of_type


def _is_zero(value):
    # type: (Any) -> bool
    return isinstance(value, history.Const) and not value.nonnull()


@specialize.memo()  # type: ignore[misc]
def _zero(kind):
    # type: (Any) -> Any
    return lltype.nullptr(kind.TO) if isinstance(kind, lltype.Ptr) else kind._defl()


@specialize.memo()  # type: ignore[misc]
def _boxed_zero(kind):
    # type: (Any) -> Any
    zeros = {"int": history.CONST_FALSE, "float": history.CONST_FZERO, "ref": history.CONST_NULL}
    return zeros[history.getkind(kind)]


@only_for_the_release
def spend_less_on_a_short_trace():
    # type: () -> None
    """Most of our traces are short, so their buffer starts small. Nor is a second pass over a recording worth its time,
    since all that it does is to let the collector free the optimizer's values a little sooner. Nor is the map from
    machine code to traces, which only PyPy's profiler reads.
    """
    from rpython.jit.backend.x86.runner import AbstractX86CPU

    def get_dead_ranges(recording):
        # type: (Any) -> list[int]
        return [0] * (recording._index + 2)

    method(opencoder.Trace, "get_dead_ranges")
    opencoder.Trace.get_dead_ranges = get_dead_ranges
    opencoder.Model.INIT_SIZE = 4000
    AbstractX86CPU.HAS_CODEMAP = False
