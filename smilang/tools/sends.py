"""How each send found its method, and a table of the program's send sites. `trace`, `debug` and `view` all show these.

Whether a send hit is read from the engine's own counters, and what a site holds from its cache.
"""

from collections import OrderedDict

from smilang.activations.counters import Counters
from smilang.activations.world import INLINE_CACHES, NO_CACHE, world_of
from smilang.bytecode.code import Instruction
from smilang.bytecode.methods import CacheEntry, SendSite
from smilang.engines.lookup import MOST_CLASSES, send_site_of
from smilang.syntax.source import Source, character_count
from smilang.tools.columns import left
from smilang.values.value import Class, Value

INLINE, GLOBAL, WALK = "inline", "global", "walk"  # what had the answer: one of the caches, or neither
HEADINGS = ["site", "selector", "hits", "misses", "lookups", "cache"]


class Send(object):
    """One send. It is made before its instruction runs, and `finish` follows."""

    def __init__(self, at, receiver, counters):
        # type: (Instruction, Value, Counters) -> None
        self.at = at
        self.site = send_site_of(at)
        self.world = world_of(self.site.world)
        self.klass = receiver.class_of() if self.site.is_built_in else self.world.class_of(receiver)
        self.found_by = WALK
        self.is_hit = False  # in the first cache that `--lookup` asks
        self.is_miss = False
        self.is_one_class_too_many = False
        self.cache = self.site.cache  # as it is before the send, and then after
        self._misses = counters.cache_misses
        self._lookups = counters.lookups

    def finish(self, counters):
        # type: (Counters) -> None
        self.is_miss = counters.cache_misses > self._misses
        self.is_one_class_too_many = self.is_miss and self.cache is not None and self.cache.count == MOST_CLASSES
        self.cache = self.site.cache
        self.is_hit = not self.is_miss and self.world.caching != NO_CACHE
        if counters.lookups == self._lookups:
            self.found_by = INLINE if self.is_hit and self.world.caching == INLINE_CACHES else GLOBAL

    def walk(self):
        # type: () -> list[str]
        """The classes that it looked in: up to the one that has the method, or else all. A cache spares it any."""
        names = []  # type: list[str]
        if self.found_by == WALK:
            klass = self.klass if self.site.above is None else self.site.above.superclass  # type: Class | None
            method = self.world.find_method(klass, self.site.selector.name, self.site.is_built_in)
            while klass is not None:
                names.append(klass.name)
                klass = None if method is not None and method.owner is klass else klass.superclass
        return names

    def describe(self):
        # type: () -> str
        parts = []  # type: list[str]
        if self.world.caching == INLINE_CACHES:
            parts.append("inline cache hit" if self.is_hit else "inline cache miss")
        if self.world.caching != NO_CACHE and self.found_by != INLINE:
            parts.append("global cache hit" if self.found_by == GLOBAL else "global cache miss")
        if self.found_by == WALK:
            parts.append("looked in " + (" > ".join(self.walk()) or "no class"))
        text = "send %s (%s): %s" % (self.site.print_string(), self.klass.name, ", ".join(parts))
        held = ["%s -> %s" % (each.klass.name, function_name(each) or "no method") for each in entries(self.cache)]
        return text if len(held) == 0 else "%s; the site holds %s" % (text, ", ".join(held))


def entries(cache):
    # type: (CacheEntry | None) -> list[CacheEntry]
    """The oldest first."""
    found = []  # type: list[CacheEntry]
    while cache is not None:
        found.insert(0, cache)
        cache = cache.next
    return found


def function_name(entry):
    # type: (CacheEntry) -> str
    return "" if entry.function is None else entry.function.name


class SiteRow(object):
    def __init__(self, at, main):
        # type: (Instruction, Source) -> None
        source = at.place.source
        file = "" if source is main else source.name.split("/")[-1] + ":"
        self._place = "%s%d:%d" % (file, at.place.line(), at.place.column())
        self._site = send_site_of(at)
        self._hits = 0
        self._misses = 0
        self._lookups = 0
        self._is_megamorphic = False

    def count(self, send):
        # type: (Send) -> None
        self._hits += int(send.is_hit)
        self._misses += int(send.is_miss)
        self._lookups += int(send.found_by == WALK)
        self._is_megamorphic = self._is_megamorphic or send.is_one_class_too_many

    def cells(self):
        # type: () -> list[str]
        """In the order of HEADINGS."""
        cache = ", ".join([each.klass.name for each in entries(self._site.cache)]) or "-"
        cache += " (megamorphic)" if self._is_megamorphic else ""
        return [self._place, self._site.print_string(), str(self._hits), str(self._misses), str(self._lookups), cache]


class SiteTable(object):
    """The sites in the program's own code, in the order of their first sends. `main` is the file that needs no name."""

    def __init__(self, main):
        # type: (Source) -> None
        self.rows = OrderedDict()  # type: dict[SendSite, SiteRow]
        self.latest = None  # type: Send | None
        self._main = main

    def count(self, send):
        # type: (Send) -> None
        if not send.at.function.is_built_in:
            if send.site not in self.rows:
                self.rows[send.site] = SiteRow(send.at, self._main)
            self.rows[send.site].count(send)
            self.latest = send

    def as_text(self):
        # type: () -> str
        lines = [HEADINGS[:]] + [row.cells() for row in self.rows.values()]
        widths = [0] * len(HEADINGS)
        for cells in lines:
            for column in range(len(cells) - 1):
                widths[column] = max(widths[column], character_count(cells[column]) + 2)
        return "\n".join([_padded(cells, widths) for cells in lines])


def _padded(cells, widths):
    # type: (list[str], list[int]) -> str
    return "".join([left(cells[column], widths[column]) for column in range(len(cells))])
