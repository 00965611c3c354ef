"""Method lookup: from a send and the class of its receiver to the function to activate.

There are three ways, which `--lookup` chooses between. Each falls back on the next when it misses:

    inline cache    the site remembers the last few classes that it has met, and the function for each
    global cache    one table for the whole program, indexed by a hash of the class and the selector
    none            walk up from the class through its superclasses

A *site* here is a SendSite: one send in the code, with its cache. The *world* has the program's classes and methods.
"""

from smilang.activations.counters import Counters
from smilang.activations.world import GLOBAL_CACHE, INLINE_CACHES, NO_CACHE, CachedLookup, World, world_of
from smilang.bytecode.code import Function, Instruction
from smilang.bytecode.methods import CacheEntry, SendSite
from smilang.rlib import jit
from smilang.rlib.objectmodel import always_inline
from smilang.values.value import Class

MOST_CLASSES = 4  # in an inline cache. A site that meets more is *megamorphic*, and relies on the global cache


def send_site_of(instruction):
    # type: (Instruction) -> SendSite
    site = instruction.literal
    assert isinstance(site, SendSite)
    return site


@always_inline
def target_of(site, klass, counters):
    # type: (SendSite, Class, Counters) -> Function | None
    """The function that this send activates for a receiver of that class, or None if the class has no method."""
    entry = site.cache
    while entry is not None:
        if entry.klass is klass:
            return entry.function
        entry = entry.next
    return _after_a_miss(site, klass, counters)


def _after_a_miss(site, klass, counters):
    # type: (SendSite, Class, Counters) -> Function | None
    world = world_of(site.world)
    if world.caching == INLINE_CACHES:
        counters.cache_misses += 1
    if world.caching == NO_CACHE:
        counters.lookups += 1
        function = _walk(site, klass)
    else:
        function = _from_the_global_cache(world, site, klass, counters)
    if function is not None:
        function = site.own_version_of(function)
    if world.caching == INLINE_CACHES and (site.cache is None or site.cache.count < MOST_CLASSES):
        world.filled_sites.append(site)
        site.cache = CacheEntry(klass, function, site.cache)
    return function


def _from_the_global_cache(world, site, klass, counters):
    # type: (World, SendSite, Class, Counters) -> Function | None
    """A line holds one answer, so two sends with the same hash take turns to push each other out."""
    index = (site.selector.hash() + 2 * klass.number + int(site.is_built_in)) & (len(world.global_cache) - 1)
    line = world.global_cache[index]
    if line is None or not line.is_for(site, klass):
        if world.caching == GLOBAL_CACHE:
            counters.cache_misses += 1
        counters.lookups += 1
        line = world.global_cache[index] = CachedLookup(klass, site, _walk(site, klass))
    return line.function


def _walk(site, klass):
    # type: (SendSite, Class) -> Function | None
    world = world_of(site.world)
    start = klass if site.above is None else site.above.superclass
    method = world.find_method(start, site.selector.name, site.is_built_in)
    return None if method is None else world.function_of(method)


def known_target(site, klass):
    # type: (SendSite, Class) -> Function | None
    """Answers as `target_of` does, but counts nothing. In a trace, all that remains of it is a check of the class."""
    return _target_in_version(site, jit.promote(klass), world_of(site.world).version)


@jit.elidable  # The answer can change only with the world's version, so a trace need not ask again.
def _target_in_version(site, klass, version):
    # type: (SendSite, Class, int) -> Function | None
    entry = site.cache
    while entry is not None:
        if entry.klass is klass:
            return entry.function
        entry = entry.next
    function = _from_the_global_cache(world_of(site.world), site, klass, _UNCOUNTED)
    return None if function is None else site.own_version_of(function)


_UNCOUNTED = Counters()
