"""Asks Linux to back the heap with pages of 2 MB, which take far fewer faults to fill. Imported only to translate."""

from rpython.rlib.objectmodel import we_are_translated
from rpython.rtyper.lltypesystem import llmemory, lltype, rffi
from rpython.translator.tool.cbuild import ExternalCompilationInfo

_SOURCE = """
static inline void smilang_huge_pages(void *start, long size) {
#ifdef MADV_HUGEPAGE
    long skipped = -(long)start & 0xFFFF;  /* to a boundary of pages of any usual size */
    if (size > skipped) madvise((char *)start + skipped, (size - skipped) & ~0xFFFFL, MADV_HUGEPAGE);
#endif
}
"""
_advise = rffi.llexternal(
    "smilang_huge_pages",
    [llmemory.Address, lltype.Signed],
    lltype.Void,
    compilation_info=ExternalCompilationInfo(includes=["sys/mman.h"], post_include_bits=[_SOURCE]),
    _nowrapper=True,  # so that it allocates nothing, and is safe in the middle of a collection
    sandboxsafe=True,
)


def ask_for_huge_pages(start, size):
    # type: (object, int) -> None
    if we_are_translated():
        _advise(start, size)
