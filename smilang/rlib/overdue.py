"""The last resort for a Ctrl-C that nothing takes: a timer, and a way out of the process from its signal handler.

The dispatch loop takes Ctrl-C between two instructions, where it can say where the program is. But the compiler, a
primitive on a huge array, the collector or the JIT may keep it from getting there. None of them has to look for Ctrl-C.
"""

import signal
import sys

from smilang.rlib import held
from smilang.rlib.objectmodel import we_are_translated

STATUS = 130
REPORT = "smilang: stopped by Ctrl-C\n"
PATIENCE = 1  # in seconds of the processor's time, so that neither a wait nor a busy machine uses it up
HAS_TIMER = hasattr(signal, "setitimer")  # Windows has none


def set_timer(seconds):
    # type: (int) -> None
    """SIGPROF comes when the process has worked for that long. 0 cancels it."""
    if we_are_translated():
        _set_timer_natively(seconds)
    elif HAS_TIMER:
        signal.setitimer(signal.ITIMER_PROF, seconds)


if sys.version_info[0] == 2:
    from rpython.rtyper.lltypesystem import lltype, rffi
    from rpython.translator.tool.cbuild import ExternalCompilationInfo

    # A signal may come in the middle of a collection, so its handler must not touch the heap.
    _SOURCE = """
    static inline void smilang_set_timer(long seconds) {
        struct itimerval timer = {{0, 0}, {seconds, 0}};
        setitimer(ITIMER_PROF, &timer, 0);
    }

    /* As files.write_all does in a hurry: in pieces that are sure to fit, and with half a second for each. */
    static inline void smilang_write_in_a_hurry(int fd, const char *text, long size) {
        struct pollfd request = {fd, POLLOUT, 0};
        long done;
        while (size > 0 && poll(&request, 1, 500) > 0 && (done = write(fd, text, size < 512 ? size : 512)) > 0) {
            text += done;
            size -= done;
        }
    }

    static inline void smilang_leave(const char *output, long size) {
        smilang_write_in_a_hurry(1, output, size);
        smilang_write_in_a_hurry(2, "%s", %d);
        _exit(%d);
    }
    """ % (REPORT.encode("string_escape"), len(REPORT), STATUS)
    _IN_C = {
        "compilation_info": ExternalCompilationInfo(
            includes=["poll.h", "sys/time.h", "unistd.h"], post_include_bits=[_SOURCE]
        ),
        "_nowrapper": True,
        "sandboxsafe": True,
    }
    _set_timer_natively = rffi.llexternal("smilang_set_timer", [lltype.Signed], lltype.Void, **_IN_C)
    _leave = rffi.llexternal("smilang_leave", [rffi.CCHARP, lltype.Signed], lltype.Void, **_IN_C)

    def leave():
        # type: () -> None
        """For a binary, whose handler cannot raise an exception as Python's does."""
        _leave(held.BYTES, held.fill.size)

else:

    def _set_timer_natively(seconds):
        # type: (int) -> None
        raise AssertionError("Python 3 is never translated")
