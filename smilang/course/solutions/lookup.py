"""Sends: find the method by the receiver's class, and then remember it, in two kinds of cache. See lookup.md.

    sp - n   the receiver, which becomes the method's first argument, `self`
    ...      the n arguments of the message, up to sp

A class has a `superclass` (None for Object) and `methods`, a dict from a selector to a Function. A Site is one place
in the code that sends. It has a `selector`, `num_arguments`, and `method_class`: the class of the method it stands in.
"""

from __future__ import annotations

from smilang.course.kit import Function, Slot
from smilang.course.lookup.kit import Class, Instance, Message, MessageNotUnderstood, ObjectInterpreter, Site


class SendInterpreter(ObjectInterpreter):
    def receiver(self, site: Site) -> Slot:
        """Answer the receiver of the send that is about to be made, and leave the stack as it is. Step 1."""
        return self.stack[self.stack_pointer - site.num_arguments]

    def class_of(self, value: Slot) -> Class:
        """Answer an Instance's `its_class`, `self.classes["Integer"]` for a Smi, and Object for all else. Beware: to
        `isinstance`, True and False are ints too. Step 1."""
        if isinstance(value, Instance):
            return value.its_class
        return self.classes["Integer" if type(value) is int else "Object"]

    def lookup(self, start: Class, selector: str) -> Function | None:
        """Answer the method for the selector in `start`, or else in the nearest superclass that has one, or else
        None. Step 1."""
        searched: Class | None = start
        while searched is not None:
            if selector in searched.methods:
                return searched.methods[selector]
            searched = searched.superclass
        return None

    def method_for(self, site: Site, start: Class) -> Function | None:
        return self.lookup(start, site.selector)  # The inline cache overrides this.

    def send(self, site: Site, start: Class) -> None:
        """Ask `method_for` for the method, and `activate` it. If there is none, use `does_not_understand`. Step 1."""
        method = self.method_for(site, start)
        if method is None:
            self.does_not_understand(site)
        else:
            self.activate(method)

    def visit_send(self, site: Site) -> None:
        """Use `send`, starting at the receiver's class. Step 1."""
        self.send(site, self.class_of(self.receiver(site)))

    def visit_super_send(self, site: Site) -> None:
        """Use `send`, starting above the class of the method that says `super`. The receiver is `self`. Step 2."""
        self.send(site, site.method_class.superclass)

    def does_not_understand(self, site: Site) -> None:
        """Replace the arguments on the stack with one `Message(selector, arguments)`, which lists them first to last.
        Use `lookup` to find "doesNotUnderstand:" from the receiver's class, and activate that. If there is no such
        method, raise MessageNotUnderstood. Step 3."""
        arguments = [self.pop() for _ in range(site.num_arguments)]
        receiver = self.top()
        self.push(Message(site.selector, arguments[::-1]))
        method = self.lookup(self.class_of(receiver), "doesNotUnderstand:")
        if method is None:
            raise MessageNotUnderstood(f"{receiver} does not understand {site.selector}")
        self.activate(method)

    def define(self, owner: Class, selector: str, method: Function) -> None:
        owner.methods[selector] = method  # while the program runs, and perhaps in place of another


class GlobalCacheInterpreter(SendInterpreter):
    """`self.cache` is a dict, empty at first. Its key is `(start, selector)`, and its value the method."""

    def lookup(self, start: Class, selector: str) -> Function | None:
        """Answer from the cache if it can. If not, look up as before, and remember the method if there is one.
        Step 4."""
        method = self.cache.get((start, selector))
        if method is None:
            method = super().lookup(start, selector)
            if method is not None:
                self.cache[start, selector] = method
        return method

    def define(self, owner: Class, selector: str, method: Function) -> None:
        """Define as before. Forget every entry for this selector, whatever its class, and keep the others. Step 4."""
        super().define(owner, selector, method)
        self.cache = {key: found for key, found in self.cache.items() if key[1] != selector}


class InlineCacheInterpreter(GlobalCacheInterpreter):
    """Each Site has a `cached_class` and a `cached_method`, both None at first. `self.sites` lists all the sites."""

    def method_for(self, site: Site, start: Class) -> Function | None:
        """If the site has `start` as its cached class, answer its cached method. If not, ask as before, and if there
        is a method, let the site remember it and `start`, in place of what it had. Step 5."""
        if site.cached_class is start:
            return site.cached_method
        method = super().method_for(site, start)
        if method is not None:
            site.cached_class, site.cached_method = start, method
        return method

    def define(self, owner: Class, selector: str, method: Function) -> None:
        """Define as before. Empty the cache of every site that sends this selector, and keep the others. Step 5."""
        super().define(owner, selector, method)
        for site in self.sites:
            if site.selector == selector:
                site.cached_class = site.cached_method = None
