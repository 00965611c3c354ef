"""What the lookup exercise is given: chapter 4's interpreter, with classes, instances and the sites of sends."""

from __future__ import annotations

from collections.abc import KeysView, Mapping
from dataclasses import dataclass
from typing import Any, Callable

from smilang.course.compiling import Program
from smilang.course.given import GivenInterpreter
from smilang.course.kit import Function, Slot, SmiLangError, printed


class MessageNotUnderstood(SmiLangError):
    """The receiver has no method for a selector, and none for `doesNotUnderstand:`."""


class WatchedDict(dict[Any, Function]):
    """A dict that tells `on_search` of each key that it is asked for. That is how lookups are counted."""

    def __init__(self, entries: Mapping[Any, Function], on_search: Callable[[Any], None]) -> None:
        super().__init__(entries)
        self._on_search = on_search

    def __contains__(self, key: object) -> bool:
        self._on_search(key)
        return super().__contains__(key)

    def __getitem__(self, key: Any) -> Function:
        self._on_search(key)
        return super().__getitem__(key)

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default

    def keys(self) -> Any:
        return KeysView(self)  # so that `key in d.keys()` is seen too


@dataclass(eq=False, repr=False)
class Class:
    name: str
    superclass: Any  # a Class, or None for Object
    methods: dict[str, Function]

    def __repr__(self) -> str:
        return self.name


@dataclass(eq=False, repr=False)
class Instance:
    """A variable that is not in `variables` is nil."""

    its_class: Class
    number: int
    variables: dict[str, Slot]

    def __repr__(self) -> str:
        return f"{self.its_class.name} {self.number}"


@dataclass(eq=False, repr=False)
class Message:
    selector: str
    arguments: list[Slot]

    def __repr__(self) -> str:
        return f"Message({self.selector}, [{', '.join(map(printed, self.arguments))}])"


@dataclass(eq=False)
class Site:
    """A place in the code that sends. `num_arguments` leaves out the receiver."""

    selector: str
    num_arguments: int
    method_class: Any  # the Class of the method that it stands in, or None outside a method
    is_super: bool
    cached_class: Class | None = None
    cached_method: Function | None = None


class ObjectInterpreter(GivenInterpreter):
    """`searches` notes each dict that is searched, as a class's name or "cache", and the key."""

    visit_send: Callable[[Site], None]
    visit_super_send: Callable[[Site], None]
    define: Callable[[Class, str, Function], None]

    def __init__(self, program: Program) -> None:
        super().__init__()
        self.searches: list[tuple[str, Any]] = []
        self.cache = {}
        self._instances_made = 0
        superclasses = {"Object": "", "Integer": "Object"}
        superclasses.update({each.name.name: each.superclass.name for each in program.unit.classes if each.superclass})
        self.classes = {name: Class(name, None, self._watched(name, {})) for name in superclasses}
        for name, above in superclasses.items():
            self.classes[name].superclass = self.classes.get(above)
        for method in program.methods:
            if not method.is_late:
                self.classes[method.class_name].methods[method.selector] = method.function
        self.sites = [
            Site(send.selector, send.num_arguments, self.classes.get(send.class_name), send.is_super)
            for send in program.sends
        ]

    def _watched(self, name: str, entries: Mapping[Any, Function]) -> WatchedDict:
        return WatchedDict(entries, lambda key: self.searches.append((name, key)))

    @property
    def cache(self) -> dict[tuple[Class, str], Function]:
        return self._cache

    @cache.setter
    def cache(self, entries: dict[tuple[Class, str], Function]) -> None:
        self._cache = self._watched("cache", dict(entries.items()))

    def activate(self, method: Function) -> None:
        """Start a frame for the method, whose receiver and arguments are on the stack. Its temporaries are nil."""
        self.push_frame(method)
        for _ in range(method.num_temporaries):
            self.push(None)

    def visit_site(self, number: int) -> None:
        site = self.sites[number]
        if site.is_super and site.selector == "doesNotUnderstand:":
            above = site.method_class.superclass
            while above is not None and site.selector not in list(above.methods):  # A list is not watched.
                above = above.superclass
            if above is None:  # Object has no such method here, so the send would come back to its sender for ever.
                raise MessageNotUnderstood(f"no superclass of {site.method_class} handles {printed(self.top())}")
        (self.visit_super_send if site.is_super else self.visit_send)(site)

    def visit_define(self, class_name: str, selector: str, method: Function) -> None:
        self.define(self.classes[class_name], selector, method)
        self.push(None)

    def visit_new_instance(self, class_name: str) -> None:
        self._instances_made += 1
        self.push(Instance(self.classes[class_name], self._instances_made, {}))

    def visit_push_inst_var(self, name: str) -> None:
        self.push(self.pop().variables.get(name))

    def visit_store_inst_var(self, name: str) -> None:
        instance = self.pop()
        instance.variables[name] = self.top()
