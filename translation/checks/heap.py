"""The checks of collector.py."""

from translation.checks.standins import Anything

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def watch_the_heap():
    # type: () -> None
    """Of collector.py: the collection that a full nursery starts, called in each way that RPython calls it."""
    from rpython.config.translationoption import get_combined_translation_config
    from rpython.memory.gc import incminimark

    from smilang.rlib import interrupts, memory
    from translation.patching import parameters_of

    heap = incminimark.IncrementalMiniMarkGC(get_combined_translation_config(translating=True).translation)
    heap.set_root_walker(Anything())
    heap.setup()
    heap._minor_collection = heap.major_collection_step = heap.minor_and_major_collection = lambda *arguments: None
    heap.get_total_memory_used = lambda: 700
    name = "minor_collection_with_major_progress"
    (theirs,) = [each for each in type(heap).__mro__ if each.__module__ == incminimark.__name__]
    for parameter in parameters_of(theirs, name):
        memory._set_room(1000)
        getattr(heap, name)(**{parameter: 0})
        assert interrupts.take() == interrupts.LOW_MEMORY, "a heap that has outgrown its room goes unnoticed"
