"""Checks sends and their caches: the method that each send reaches, where it searched, and what the caches hold."""

from __future__ import annotations

from itertools import groupby
from typing import Any, Callable

from smilang.course.chapters import Chapter
from smilang.course.compiling import Program
from smilang.course.kit import SmiLangError, printed
from smilang.course.lookup.kit import Site
from smilang.course.paired import PairedRun
from smilang.course.reports import Failure
from smilang.course.student import Mismatch, Student
from smilang.course.tables import aligned

STAGES = {
    "SendInterpreter": "no cache",
    "GlobalCacheInterpreter": "global cache",
    "InlineCacheInterpreter": "inline cache",
}


def searches(machine: Any) -> list[tuple[str, str]]:
    """Each class that the latest step searched, or "cache", with the selector. Asking twice in a row counts once."""
    asked = [(name, key[-1] if name == "cache" and isinstance(key, tuple) else key) for name, key in machine.searches]
    return [(name, str(selector)) for (name, selector), _ in groupby(asked)]


def route(machine: Any) -> str:
    """The searches of the latest step, in words."""
    legs = [
        f"for `{selector}` in " + ", ".join("the global cache" if name == "cache" else name for name, _ in group)
        for selector, group in groupby(searches(machine)[:40], lambda search: search[1])
    ]
    return " and then ".join(legs) or "nowhere"


def cache_entries(machine: Any) -> dict[str, str]:
    keys = {key: " ".join(map(str, key)) if isinstance(key, tuple) else str(key) for key in machine.cache}
    return {keys[key]: printed(method) for key, method in machine.cache.items()}


def cached_at(site: Site) -> str:
    is_empty = site.cached_class is None and site.cached_method is None
    return "empty" if is_empty else f"{printed(site.cached_class)}: {printed(site.cached_method)}"


class LookupRun(PairedRun):
    """`stage` names one of the student's three classes. The counts are of the student's own searches."""

    advice = {
        "the wrong receiver": "The receiver was pushed first, so it lies under the site's `num_arguments` arguments.",
        "the wrong class": "`class_of` answers Integer only for a Smi, and Object for nil, true and false.",
        "super from the wrong class": "A send to super starts at the superclass of `site.method_class`. The receiver's "
        "class plays no part.",
        "a stale cache": "A new method may hide or replace one that a cache holds for any subclass. So `define` has to "
        "forget all that is cached for its selector.",
        "too much forgotten": "A definition can change only what is found for its own selector.",
        "a cache not used": "On a hit, answer what the cache holds, and search no further.",
        "a cache not filled": "After a miss, remember the method under the class where the search began, and not under "
        "the one that has it. Remember nothing if there is no method.",
    }

    def __init__(self, chapter: Chapter, program: Program, student: Student, kind: Any, stage: str) -> None:
        super().__init__(
            chapter, program, student, chapter.solution(stage)(program), student.run(lambda: kind(program))
        )
        self.stage = stage
        self._receiver = ""  # of the latest send
        self.sends = self.lookups = self.classes_searched = self.cache_searches = 0

    def site_name(self, number: int) -> str:
        send = self.program.sends[number]
        return f"{'super ' * send.is_super}{send.selector} at line {self.program.line_at(send.start)}"

    def step(self, action: Callable[[Any], None]) -> Failure | None:
        self.ours.searches.clear()
        if self.instruction.name == "site":
            self._receiver = printed(self.ours.receiver(self.ours.sites[self.instruction.operands[0]]))
        self.student.run(lambda: self.yours.searches.clear())
        failure = super().step(action)
        if failure is not None and failure.kind != "unwritten":
            if failure.kind != "difference" and self.instruction.name == "site" and not self.outcome:
                failure.message += "\n" + self._both_routes()
                failure.mistake = self._mistake_in_searching() or None
                failure.advice = self.advice.get(failure.mistake or "")
            failure.message += f"\nThis is your {self.stage}."
        return failure

    def compare(self, error: SmiLangError | None) -> None:
        if self.instruction.name == "site":
            self._count(searches(self.yours))
            self._check_send(error)
        elif self.instruction.name != "define":
            return  # All other instructions are given.
        self._check_caches()

    def _count(self, searched: list[tuple[str, str]]) -> None:
        selectors = [selector for name, selector in searched if name != "cache"]
        self.sends += 1
        self.lookups += len(set(selectors))
        self.classes_searched += len(selectors)
        self.cache_searches += len(searched) - len(selectors)

    def _both_routes(self) -> str:
        return f"This send to {self._receiver} should search {route(self.ours)}.\nYours searched {route(self.yours)}."

    def _mistake_in_searching(self) -> str:
        ours, yours = searches(self.ours), searches(self.yours)
        start, your_start = (next((name for name, _ in each if name != "cache"), "") for each in (ours, yours))
        if start and your_start and start != your_start:
            site = self.ours.sites[self.instruction.operands[0]]
            if site.is_super:
                return "super from the wrong class"
            return "the wrong receiver" if site.num_arguments else "the wrong class"
        return "a cache not used" if not start and len(yours) > len(ours) and yours[: len(ours)] == ours else ""

    def _check_send(self, error: SmiLangError | None) -> None:
        ours, yours = searches(self.ours), searches(self.yours)
        if ours != yours:
            places = [f"class {name}" for name, _ in set(ours) ^ set(yours)]
            raise Mismatch(self._both_routes(), self._mistake_in_searching(), *places)
        if error is None:
            self.compare_registers()
            for slot, pair in enumerate(zip(self.slots(self.ours), self.slots(self.yours)), 1):
                expected, found = map(printed, pair)
                if expected != found:
                    message = f"Expected {expected} in {self.slot_name(slot)}, but yours holds {found}."
                    raise Mismatch(message, "", f"slot {slot}")

    def _states(self) -> list[tuple[str, str, str, str]]:
        """Each entry of the global cache and each site: its place in the picture, its name, and both contents."""
        ours, yours = cache_entries(self.ours), cache_entries(self.yours)
        states = [
            (f"entry {key}", f"global cache for {key}", ours.get(key, "empty"), yours.get(key, "empty"))
            for key in {**ours, **yours}
        ]
        for number, (site, your_site) in enumerate(zip(self.ours.sites, self.yours.sites)):
            name = f"inline cache of {self.site_name(number)}"
            states.append((f"site {number}", name, cached_at(site), cached_at(your_site)))
        return states

    def _check_caches(self) -> None:
        if self.instruction.name == "define":
            owner, selector, method = self.instruction.operands
            if dict(self.yours.classes[owner].methods.items()).get(selector) is not method:
                raise Mismatch(f"{owner} should now have {method} among its `methods`.", "", f"class {owner}")
        for place, name, ours, yours in self._states():
            if ours != yours:
                mistake = "a stale cache" if ours == "empty" else "too much forgotten"
                mistake = mistake if self.instruction.name == "define" else "a cache not filled"
                raise Mismatch(f"The {name} should now be {ours}, but yours is {yours}.", mistake, place)

    def table(self) -> str | None:
        rows = [(*state[1:], "<--" * (state[2] != state[3])) for state in self._states() if {*state[2:]} != {"empty"}]
        return aligned([("", "expected", "yours", ""), *rows[:30]]) if rows else None
