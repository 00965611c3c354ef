"""What a running program needs from whoever runs it: somewhere to write, and somebody to tell of a failure."""

from smilang.bytecode.places import Place
from smilang.values.value import Value

_SHOWN_AT_EACH_END = 10


class Traceback(object):
    """Where the program's own activations stand, innermost first. Of a long stack it keeps only both ends."""

    def __init__(self):
        # type: () -> None
        self.depth = 0
        self.inner = []  # type: list[Place]
        self._ring = []  # type: list[Place]

    def add(self, place):
        # type: (Place) -> None
        if len(self.inner) < _SHOWN_AT_EACH_END:
            self.inner.append(place)
        elif len(self._ring) < _SHOWN_AT_EACH_END:
            self._ring.append(place)
        else:
            self._ring[self.depth % _SHOWN_AT_EACH_END] = place
        self.depth += 1

    def blamed(self):
        # type: () -> Place
        """The innermost place in the user's own code, if one is near."""
        for place in self.inner:
            if not place.source.is_library:
                return place
        return self.inner[0]

    def outer(self):
        # type: () -> list[Place]
        if len(self._ring) < _SHOWN_AT_EACH_END:
            return self._ring
        oldest = self.depth % _SHOWN_AT_EACH_END
        return self._ring[oldest:] + self._ring[:oldest]

    def omitted(self):
        # type: () -> int
        """How many activations stand between `inner` and `outer`."""
        return self.depth - len(self.inner) - len(self._ring)


class Failure(object):
    """An unhandled error, or Ctrl-C. After one that `is_warning`, the program goes on as if nothing had happened."""

    def __init__(self, kind, message, traceback, is_warning=False):
        # type: (str, str, Traceback, bool) -> None
        self.kind = kind
        self.message = message
        self.traceback = traceback
        self.is_warning = is_warning


INTERRUPTED = "Interrupted"  # the kind of the failure that Ctrl-C makes


class Finished(Exception):
    """The bottom activation returned, or the program ended itself. `value` is None if there is nothing to print."""

    def __init__(self, value):
        # type: (Value | None) -> None
        self.value = value


class Host(object):
    def write(self, text):
        # type: (str) -> None
        raise NotImplementedError

    def write_error(self, text):
        # type: (str) -> None
        """A host that has no standard error shows the text with the output."""
        self.write(text)

    def flush(self):
        # type: () -> None
        """The program is about to wait for input, so its prompt should be seen."""

    def report(self, failure):
        # type: (Failure) -> None
        """After an error, the program goes on to run its `ensure:` blocks, so there may be more reports."""
        raise NotImplementedError
