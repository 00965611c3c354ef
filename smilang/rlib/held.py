"""Standard output that has not been written yet. A binary holds it outside the heap, where abrupt.py can reach it."""

import sys

from smilang.rlib.objectmodel import we_are_translated
from smilang.rlib.rawrecord import outside_the_heap

_ROOM = 8192


class _Fill(object):
    def __init__(self):
        # type: () -> None
        self.size = 0


fill = outside_the_heap(_Fill())
_pieces = []  # type: list[str]  # untranslated


def has_room_for(text):
    # type: (str) -> bool
    return fill.size + len(text) <= _ROOM


def add(text):
    # type: (str) -> None
    """The caller has seen that there is room."""
    if we_are_translated():
        _add_natively(text)
    else:
        _pieces.append(text)
    fill.size += len(text)


def take():
    # type: () -> str
    if we_are_translated():
        text = _first_bytes(fill.size)
    else:
        text = "".join(_pieces)
        del _pieces[:]
    fill.size = 0
    return text


if sys.version_info[0] == 2:
    from rpython.rtyper.annlowlevel import llstr
    from rpython.rtyper.lltypesystem import lltype, rffi, rstr

    BYTES = lltype.malloc(rffi.CCHARP.TO, _ROOM, flavor="raw", immortal=True, zero=True)

    def _add_natively(text):
        # type: (str) -> None
        rstr.copy_string_to_raw(llstr(text), rffi.ptradd(BYTES, fill.size), 0, len(text))

    def _first_bytes(size):
        # type: (int) -> str
        return rffi.charpsize2str(BYTES, size)

else:
    BYTES = None

    def _add_natively(text):
        # type: (str) -> None
        raise AssertionError("Python 3 is never translated")

    def _first_bytes(size):
        # type: (int) -> str
        raise AssertionError("Python 3 is never translated")
