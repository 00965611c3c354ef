"""Changes to RPython's JIT that only make it compile faster."""

from smilang.rlib import TYPE_CHECKING
from translation.patching import method, patch

if TYPE_CHECKING:
    from typing import Any


@patch
def hash_values_by_a_serial_number():
    # type: () -> None
    """The optimizer and the back end keep the values of a trace in many small dictionaries. To hash a young object by
    its identity, the collector has to reserve its future address, and look that up each time. A number is quicker,
    and keys are still compared by identity.
    """
    from rpython.annotator.classdesc import FORCE_ATTRIBUTES_INTO_CLASSES
    from rpython.annotator.model import SomeInteger
    from rpython.jit.metainterp.resoperation import AbstractValue
    from rpython.rtyper.lltypesystem import lltype
    from rpython.rtyper.rclass import InstanceRepr, getinstancerepr
    from rpython.rtyper.rdict import AbstractDictRepr

    hash_function = method(InstanceRepr, "get_ll_hash_function")
    key_types = method(AbstractDictRepr, "pickkeyrepr", "item_repr")
    last = lltype.malloc(lltype.Struct("serials", ("number", lltype.Signed)), immortal=True, zero=True)
    AbstractValue._attrs_, AbstractValue.serial = ("serial",), 0
    FORCE_ATTRIBUTES_INTO_CLASSES[AbstractValue] = {"serial": SomeInteger()}

    def class_behind(kind):
        # type: (Any) -> Any
        return kind.classdef.classdesc.pyobj if isinstance(kind, InstanceRepr) and kind.classdef else object

    def pickkeyrepr(dictionary, keys):
        # type: (Any, Any) -> Any
        """RPython would keep them as plain objects, so that all such dictionaries share their code."""
        if dictionary.custom_eq_hash or not issubclass(class_behind(keys), AbstractValue):
            return key_types(dictionary, keys)
        values = dictionary.rtyper.annotator.bookkeeper.getuniqueclassdef(AbstractValue)
        return keys, getinstancerepr(dictionary.rtyper, values)

    def ll_serial(value):
        # type: (Any) -> Any
        if value and value.inst_serial == 0:
            last.number += 1
            value.inst_serial = last.number
        return value.inst_serial if value else 0

    def get_ll_hash_function(keys):
        # type: (Any) -> Any
        return ll_serial if class_behind(keys) is AbstractValue else hash_function(keys)

    AbstractDictRepr.pickkeyrepr = pickkeyrepr
    InstanceRepr.get_ll_hash_function = InstanceRepr.get_ll_fasthash_function = get_ll_hash_function


class _Markers(object):
    def __init__(self):
        # type: () -> None
        self.are_wanted = False


markers = _Markers()


@patch
def mark_instructions_only_for_a_reader():
    # type: () -> None
    """A trace has a marker for each instruction, which every later stage has to pass on. Only logs need them."""
    from rpython.jit.metainterp.pyjitpl import MIFrame
    from rpython.rlib import debug

    original = method(
        MIFrame, "debug_merge_point", "jitdriver_sd", "jd_index", "portal_call_depth", "current_call_id", "greenkey"
    )

    def debug_merge_point(frame, jitdriver_sd, jd_index, portal_call_depth, current_call_id, greenkey):
        # type: (Any, Any, int, int, int, Any) -> None
        if markers.are_wanted or debug.have_debug_prints_for("jit-log"):
            original(frame, jitdriver_sd, jd_index, portal_call_depth, current_call_id, greenkey)

    MIFrame.debug_merge_point = debug_merge_point
