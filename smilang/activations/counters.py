"""What `--stats` reports."""


class Counters(object):
    """Only functions that are `counted` count the frequent events, so they cost other runs nothing."""

    def __init__(self):
        # type: () -> None
        self.calls = 0
        self.closures = 0
        self.temp_vectors = 0
        self.contexts = 0
        self.wrappers = 0
        self.page_overflows = 0
        self.page_underflows = 0
        self.frames_moved = 0
        self.pages_serialized = 0
        self.pages_materialized = 0
        self.sends = 0
        self.cache_misses = 0
        self.lookups = 0

    def items(self):
        # type: () -> list[tuple[str, int]]
        return [
            ("calls", self.calls),
            ("closures", self.closures),
            ("temp-vectors", self.temp_vectors),
            ("contexts", self.contexts),
            ("wrappers", self.wrappers),
            ("page-overflows", self.page_overflows),
            ("page-underflows", self.page_underflows),
            ("frames-moved", self.frames_moved),
            ("pages-serialized", self.pages_serialized),
            ("pages-materialized", self.pages_materialized),
            ("sends", self.sends),
            ("cache-misses", self.cache_misses),
            ("lookups", self.lookups),
        ]
