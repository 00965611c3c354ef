"""Ends a binary from where the heap can't be used: in a signal handler, or in mid-collection. For Python 2 only."""

from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.translator.tool.cbuild import ExternalCompilationInfo

from smilang.rlib import TYPE_CHECKING, held

if TYPE_CHECKING:
    from typing import Callable

_SOURCE = """
/* As files.write_all does in a hurry: in pieces that are sure to fit, and with half a second for each. */
static inline void smilang_write_in_a_hurry(int fd, const char *text, long size) {
    struct pollfd request = {fd, POLLOUT, 0};
    long done;
    while (size > 0 && poll(&request, 1, 500) > 0 && (done = write(fd, text, size < 512 ? size : 512)) > 0) {
        text += done;
        size -= done;
    }
}

static inline void smilang_leave(const char *output, long size, const char *report, long length, long status) {
    smilang_write_in_a_hurry(1, output, size);
    smilang_write_in_a_hurry(2, report, length);
    _exit(status);
}
"""
_leave = rffi.llexternal(
    "smilang_leave",
    [rffi.CCHARP, lltype.Signed, rffi.CCHARP, lltype.Signed, lltype.Signed],
    lltype.Void,
    compilation_info=ExternalCompilationInfo(includes=["poll.h", "unistd.h"], post_include_bits=[_SOURCE]),
    _nowrapper=True,  # so that it allocates nothing
    sandboxsafe=True,
)


def way_out(report, status):
    # type: (str, int) -> Callable[[], None]
    """Answers a function that writes the output that is held, then the report, and exits with the status."""
    length = len(report)
    raw = lltype.malloc(rffi.CCHARP.TO, length, flavor="raw", immortal=True)
    for index in range(length):
        raw[index] = report[index]

    def leave():
        # type: () -> None
        _leave(held.BYTES, held.fill.size, raw, length, status)

    return leave
