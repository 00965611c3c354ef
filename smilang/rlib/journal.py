"""The JIT's journal: what it traced, compiled and ran, kept only while `explain` runs a program.

jithooks.py writes it, and says what is in it. This is the side that the VM sees.
"""

import sys

from smilang.rlib import TYPE_CHECKING, build
from smilang.rlib.objectmodel import specialize, we_are_translated

if TYPE_CHECKING:
    from typing import TypeVar

    T = TypeVar("T")


def is_available():
    # type: () -> bool
    return build.HAS_JIT and we_are_translated()


if sys.version_info[0] == 2 and build.HAS_JIT:
    from rpython.rlib import rgc
    from rpython.rtyper.annlowlevel import cast_instance_to_base_ptr

    from translation import jithooks

    jithooks.install()

    def start():
        # type: () -> None
        jithooks.open_journal()

    def finish():
        # type: () -> str
        """Answers the journal's text."""
        return jithooks.close_journal()

    @specialize.arg(0)
    def constant(kind, number):
        # type: (type[T], int) -> T | None
        """The object that the journal calls `@number`, if it is of that class."""
        return rgc.try_cast_gcref_to_instance(kind, jithooks.constant_numbered(number))

    def class_number(instance):
        # type: (object) -> int
        """The journal's number for the RPython class of this instance."""
        return cast_instance_to_base_ptr(instance).typeptr.subclassrange_min

else:

    def start():
        # type: () -> None
        pass

    def finish():
        # type: () -> str
        return ""

    @specialize.arg(0)
    def constant(kind, number):
        # type: (type[T], int) -> T | None
        return None

    def class_number(instance):
        # type: (object) -> int
        return 0
