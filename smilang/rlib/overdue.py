"""The last resort for a Ctrl-C that nothing takes: a timer, and a way out of the process from its signal handler.

The dispatch loop takes Ctrl-C between two instructions, where it can say where the program is. But the compiler, a
primitive on a huge array, the collector or the JIT may keep it from getting there. None of them has to look for Ctrl-C.
"""

import signal
import sys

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

    from smilang.rlib.abrupt import way_out

    leave = way_out(REPORT, STATUS)  # A binary's signal handler cannot raise an exception, as Python's does.

    _SOURCE = """
    static inline void smilang_set_timer(long seconds) {
        struct itimerval timer = {{0, 0}, {seconds, 0}};
        setitimer(ITIMER_PROF, &timer, 0);
    }
    """
    _set_timer_natively = rffi.llexternal(
        "smilang_set_timer",
        [lltype.Signed],
        lltype.Void,
        compilation_info=ExternalCompilationInfo(includes=["sys/time.h"], post_include_bits=[_SOURCE]),
        _nowrapper=True,  # so that it allocates nothing, and is safe in a signal handler
        sandboxsafe=True,
    )

else:

    def _set_timer_natively(seconds):
        # type: (int) -> None
        raise AssertionError("Python 3 is never translated")
