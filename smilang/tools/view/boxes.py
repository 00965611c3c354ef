"""A drawing is made of boxes: frames, contexts, pages and objects. Each has a number, a head and rows."""

from typing import Generic, Hashable, NamedTuple, TypeVar

NO_BOX = 0
NO_OFFSET = -1

T = TypeVar("T", bound=Hashable)


class Row(NamedTuple):
    """`target` is the box that it points at. A frame's slot is at position `head.start + offset` of its page.

    | `role`   | The row is                                                                                |
    | variable | a variable, a field or an element                                                         |
    | spilled  | a value that was pushed, and is yet to be used                                            |
    | link     | a sender, or a saved frame pointer                                                        |
    | anchor   | the slot at which pointers to the frame end, if it has no saved frame pointer             |
    | register | a context's pc or stack pointer. Every step changes these, so they are not highlighted    |
    | saved    | any other slot of the engine's own                                                        |
    | gap      | a stand-in for slots that are left out                                                    |

    While a frame's callee runs, its rows `arg ...`, `saved function` and `saved pc` stay in sight, though it is folded.
    So does a row with a `remark`, which says what is wrong with it, in red.
    """

    label: str
    text: str
    role: str = "variable"
    target: int = NO_BOX
    offset: int = NO_OFFSET
    remark: str = ""


class Head(NamedTuple):
    """`kind` is frame, context, page, pool, closure, vector, wrapper, array or object.

    An activation's `state` is active, waiting, suspended (alive, but off the stack), copied (into a continuation) or
    dead. A wrapper may be dead, and a page serialized.

    A frame's first slot is at position `start` of the box `page`, and its last at `end`; positions count from 1.
    A page's `end` is its capacity, or 0 if that is not known. The pool's `end` counts its free pages.

    `summary` follows the title while the box is folded to a line. `begins` names the stack that has this activation as
    its lowest, if that is not the main stack.
    """

    kind: str
    title: str
    note: str = ""
    state: str = ""
    built_in: bool = False
    sender: int = NO_BOX
    page: int = NO_BOX
    start: int = 0
    end: int = 0
    summary: str = ""
    begins: str = ""


class DrawnBox(NamedTuple):
    head: Head
    rows: tuple[Row, ...] = ()


def gap(count: int, noun: str = "slot") -> Row:
    return Row("⋮", f"{count:,} more {noun}" + ("" if count == 1 else "s"), "gap")


class Table(Generic[T]):
    """Holds each distinct item once, so that the page can refer to it by its index."""

    def __init__(self) -> None:
        self._indexes: dict[T, int] = {}

    def index(self, item: T) -> int:
        return self._indexes.setdefault(item, len(self._indexes))

    def items(self) -> list[T]:
        return list(self._indexes)


class History:
    """Every version of every box, as `[step, head, row, row, ...]`.

    A box gets a version only at a step that changes it, and each version is whole. So the page finds any box at any
    step with a binary search, and replays nothing.

    `stores` are `(step, box, row)`, for the rows that a step wrote to, whether or not they changed or are drawn.
    """

    def __init__(self) -> None:
        self.heads: Table[Head] = Table()
        self.rows: Table[Row] = Table()
        self.versions: dict[int, list[list[int]]] = {}
        self.latest: dict[int, DrawnBox] = {}
        self.stores: list[tuple[int, int, int]] = []

    def note(self, step: int, number: int, box: DrawnBox) -> bool:
        """Answers whether the box has changed."""
        if self.latest.get(number) == box:
            return False
        self.latest[number] = box
        version = [step, self.heads.index(box.head), *map(self.rows.index, box.rows)]
        self.versions.setdefault(number, []).append(version)
        return True

    def note_store(self, step: int, number: int, row: Row) -> None:
        """`row` need not have its offset: the last like it in the box is meant."""
        drawn = (each for each in reversed(self.latest[number].rows) if each[:4] == row[:4])
        self.stores.append((step, number, self.rows.index(next(drawn, row))))

    def as_json(self) -> dict[str, object]:
        tables = {"heads": self.heads.items(), "rows": self.rows.items()}
        return {**tables, "versions": self.versions, "stores": self.stores}
