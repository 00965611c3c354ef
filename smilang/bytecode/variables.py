"""Which variables an instruction can see, and where they are: for `tempNamed:` and the debugger."""


NOT_IN_A_VECTOR = -1


class Location(object):
    """A variable is in `slot`, or at `index` in the temp vector that is in `slot`.

    One that is not the activation's own was copied in by its closure. If it has `hops`, it is a remote temporary:
    the slot is that many outer contexts away, so it is read and written through a cursor at that context.
    """

    def __init__(self, name, slot, index, hops, is_own):
        # type: (str, int, int, int, bool) -> None
        self.name = name
        self.slot = slot
        self.index = index
        self.hops = hops
        self.is_own = is_own


class Names(object):
    """The variables of one scope. `outer` is the scope around it, as far as the edge of the activation."""

    def __init__(self, locations, outer):
        # type: (list[Location], Names | None) -> None
        self.locations = locations
        self.outer = outer

    def visible(self):
        # type: () -> list[Location]
        """Innermost first, so a name's first location hides its others."""
        return self.locations if self.outer is None else self.locations + self.outer.visible()

    def find(self, name):
        # type: (str) -> Location | None
        for location in self.locations:
            if location.name == name:
                return location
        return None if self.outer is None else self.outer.find(name)

    def keeps_vector_in(self, slot):
        # type: (int) -> bool
        for location in self.visible():
            if location.slot == slot and location.index != NOT_IN_A_VECTOR:
                return True
        return False
