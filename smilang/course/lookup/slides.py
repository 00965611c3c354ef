"""Draws sends: the classes that each one searches, and what the global cache and the sites hold."""

from __future__ import annotations

from smilang.course.kit import printed
from smilang.course.lookup.checking import STAGES, LookupRun, cache_entries, cached_at, route, searches
from smilang.course.slides import Cell, Panel, Slides, heading


class LookupSlides(Slides):
    run: LookupRun
    event = "send"
    legend = (
        "The classes that a send searched are numbered in order, and the method that it reached is green, as is a "
        "cache that hit. An arrow leads to a superclass. What has just changed is yellow."
    )

    def sentence(self) -> tuple[str, bool]:
        run = self.run
        if run.instruction.name == "define":
            return "Defined the method, and any cache has forgotten its selector.", True
        if run.instruction.name != "site" or (run.outcome and not searches(run.yours)):
            return "", False
        searched = searches(run.yours)
        how = "The inline cache hit." if not searched else f"Searched {route(run.yours)}.".replace("`", "")
        how = "The global cache hit." if searched == [("cache", self._selector())] else how
        return how + ("" if run.outcome else f" Activated {run.yours.current_function}."), True

    def _selector(self) -> str:
        return self.run.program.sends[int(self.run.instruction.operands[0])].selector

    def panels(self) -> list[Panel]:
        run, machine = self.run, self.run.yours
        is_send = run.instruction.name == "site"
        searched = searches(machine) if is_send else []
        walk = [name for name, _ in searched if name != "cache"]
        reached = printed(machine.current_function) if is_send else ""
        classes = []
        for name, each in machine.classes.items():
            order = ", ".join(str(number) for number, step in enumerate(walk[:40], 1) if step == name)
            title = heading(name + f"  ← searched {order}" * bool(order), f"class {name}", "searched" * bool(order))
            classes.append(title._replace(target=f"class {each.superclass}"))
            for selector, method in each.methods.items():
                classes.append(
                    Cell(f"{name} {selector}", selector, printed(method), "hit" * (printed(method) == reached))
                )
        counts = {"sends": run.sends, "lookups": run.lookups, "classes searched": run.classes_searched}
        panels = [Panel("Classes", "rows", classes)]
        if run.stage != "SendInterpreter":
            counts["searches of the global cache"] = run.cache_searches
            key = machine.searches[-1][1] if searched and searched[-1][0] == "cache" else None
            hit = " ".join(map(str, key)) if isinstance(key, tuple) else ""
            entries = cache_entries(machine).items()
            cells = [Cell(f"entry {name}", name, method, "hit" * (name == hit)) for name, method in entries]
            panels.append(Panel("Global cache", "rows", cells))
        if run.stage == "InlineCacheInterpreter":
            style = {run.instruction.operands[0]: "searched" if searched else "hit"} if is_send else {}
            cells = [
                Cell(f"site {number}", run.site_name(number), cached_at(site), style.get(number, ""))
                for number, site in enumerate(machine.sites)
            ]
            panels.append(Panel("Inline caches", "rows", cells))
        totals = [Cell(name, name, str(count)) for name, count in counts.items()]
        return [*panels, Panel(f"So far, with {STAGES[run.stage]}", "rows", totals)]
