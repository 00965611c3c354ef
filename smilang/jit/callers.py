"""For `explain`: which of the user's lines a built-in is working for.

A trace can't tell once the built-in's callers are in the page, since one trace then serves them all. So while `explain`
runs, such a trace looks down the stack now and then.
"""

from smilang.bytecode.code import Function
from smilang.bytecode.places import Place
from smilang.engines.jit.format import FIRST_SLOT, PackedPages
from smilang.rlib import jit

_PERIOD = 61  # passes between two samples
_DEEPEST = 1000  # frames


class _Samples(object):
    def __init__(self):
        # type: () -> None
        self.are_wanted = False
        self.wait = 0
        self.counts = {}  # type: dict[Function, dict[Place, int]]  # for each built-in, by the user's call


samples = _Samples()


def needs_samples(function):
    # type: (Function) -> bool
    return samples.are_wanted and function.is_built_in and function.made_for is None


@jit.dont_look_inside  # `explain` leaves this one call out of its report.
def sample_caller(pages, top, function):
    # type: (PackedPages, int, Function) -> None
    samples.wait -= 1
    if samples.wait > 0 and function in samples.counts:
        return
    samples.wait, built_ins, cursor = _PERIOD, [function], pages.cursor(pages.page, top)
    has_frame = top > FIRST_SLOT or cursor.to_page_below()
    while has_frame and len(built_ins) < _DEEPEST:
        site = cursor.site()
        place = site.function.made_for if site.function.is_built_in else site.place
        if place is not None:
            for each in built_ins:
                counts = samples.counts.setdefault(each, {})
                counts[place] = counts.get(place, 0) + 1
            return
        built_ins.append(site.function)
        has_frame = cursor.to_sender()
