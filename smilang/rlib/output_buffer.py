"""Standard output that has not been written yet.

A binary keeps it outside the heap, so that it is not lost when the process has to end from where the heap can't be
used: in mid-collection, or in a signal handler.
"""

from smilang.rlib import IS_PYTHON_2, TYPE_CHECKING
from smilang.rlib.objectmodel import we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

if TYPE_CHECKING:
    from typing import Callable

_ROOM = 8192

if IS_PYTHON_2:
    from rpython.rtyper.annlowlevel import llstr
    from rpython.rtyper.lltypesystem import lltype, rffi, rstr

    from smilang.rlib import native

    _bytes = lltype.malloc(rffi.CCHARP.TO, _ROOM, flavor="raw", immortal=True, zero=True)


class _Used(object):
    def __init__(self):
        # type: () -> None
        self.size = 0


_used = outside_the_heap(_Used())
_pieces = []  # type: list[str]  # what stands for `_bytes` untranslated


def has_room_for(text):
    # type: (str) -> bool
    return _used.size + len(text) <= _ROOM


def add(text):
    # type: (str) -> None
    """The caller has seen that there is room."""
    if we_are_translated():
        rstr.copy_string_to_raw(llstr(text), rffi.ptradd(_bytes, _used.size), 0, len(text))
    else:
        _pieces.append(text)
    _used.size += len(text)


def take():
    # type: () -> str
    if we_are_translated():
        text = rffi.charpsize2str(_bytes, _used.size)  # type: str
    else:
        text = "".join(_pieces)
        del _pieces[:]
    _used.size = 0
    return text


def emergency_writer(report):
    # type: (str) -> Callable[[], None]
    """For a binary. Answers a function that writes the buffer and then the report, and allocates nothing."""
    length = len(report)
    raw = lltype.malloc(rffi.CCHARP.TO, length, flavor="raw", immortal=True)
    for index in range(length):
        raw[index] = report[index]

    def write():
        # type: () -> None
        native.write_or_give_up(1, _bytes, _used.size)
        native.write_or_give_up(2, raw, length)

    return write
