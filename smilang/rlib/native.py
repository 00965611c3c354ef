"""What a binary asks of C. Only Python 2 imports this, and only translated code calls it.

None of these allocates, so each is safe in a signal handler and in the middle of a collection.
"""

from rpython.rtyper.lltypesystem import lltype, rffi
from rpython.translator.tool.cbuild import ExternalCompilationInfo

from smilang.rlib import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any, Callable

_SOURCE = """
static inline long smilang_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000L + now.tv_nsec;
}

static inline long smilang_soft_limit(long which) {
    struct rlimit limit;
    getrlimit(which, &limit);
    return limit.rlim_cur;
}

static inline long smilang_has_room(long fd, long milliseconds) {
    struct pollfd request = {fd, POLLOUT, 0};
    return poll(&request, 1, milliseconds) > 0;
}

/* As files.write_all does after Ctrl-C: in pieces that are sure to fit, and with half a second for each. */
static inline long smilang_write_or_give_up(long fd, const char *text, long size) {
    long done;
    while (size > 0 && smilang_has_room(fd, 500) && (done = write(fd, text, size < 512 ? size : 512)) > 0) {
        text += done;
        size -= done;
    }
    return size;
}

static inline long smilang_die_of_sigint(void) {
    signal(SIGINT, SIG_DFL);
    return raise(SIGINT);
}

static inline long smilang_exit(long status) {
    _exit(status);
}
"""
_HEADERS = ["poll.h", "signal.h", "sys/resource.h", "time.h", "unistd.h"]
_OURS = ExternalCompilationInfo(includes=_HEADERS, post_include_bits=[_SOURCE])
_BOEHM = ExternalCompilationInfo(includes=["gc/gc.h"])


def _function(name, parameters, source=_OURS):
    # type: (str, list[Any], Any) -> Callable[..., int]
    bare = rffi.llexternal(name, parameters, lltype.Signed, compilation_info=source, _nowrapper=True, sandboxsafe=True)
    return bare  # type: ignore[no-any-return]


nanoseconds = _function("smilang_nanoseconds", [])
soft_limit = _function("smilang_soft_limit", [lltype.Signed])
has_room = _function("smilang_has_room", [lltype.Signed, lltype.Signed])
write_or_give_up = _function("smilang_write_or_give_up", [lltype.Signed, rffi.CCHARP, lltype.Signed])
die_of_sigint = _function("smilang_die_of_sigint", [])
exit_at_once = _function("smilang_exit", [lltype.Signed])
boehm_collections = _function("GC_get_gc_no", [], _BOEHM)
boehm_heap_size = _function("GC_get_heap_size", [], _BOEHM)
