"""Chapter 6: closures on contexts. A closure keeps the context that made it, even after that has returned.

    ClosureContext --closure--> Closure --outer_context--> ClosureContext --closure--> ... --> Context, the home

Blocks take no arguments.
"""

from __future__ import annotations

from smilang.course.kit import BlockCannotReturn, Function, WrongType
from smilang.course.solutions.chapter3 import Context, ContextInterpreter


class Closure:
    def __init__(self, function: Function, outer_context: Context) -> None:
        self.function = function
        self.outer_context = outer_context


class ClosureContext(Context):
    def __init__(self, sender: Context, closure: Closure) -> None:
        super().__init__(sender, closure.function, closure.function.max_stack_size)
        self.closure = closure


class ClosureContextInterpreter(ContextInterpreter):
    def is_terminated(self, context: Context) -> bool:
        """Answer whether a context has ended. How you mark that is your choice: a pc of None is one way. The checker
        asks this method. Section 6.2."""
        return context.pc is None

    def outer_context(self, distance: int) -> Context:
        """Answer the context that lies `distance` links along the current context's outer context chain. At 1 that is
        the outer context of its closure. Section 6.1."""
        context = self.current_context
        for _ in range(distance):
            assert isinstance(context, ClosureContext)
            context = context.closure.outer_context
        return context

    def visit_create_closure(self, function: Function) -> None:
        """Push a new closure of the function, with the current context as its outer context. Section 6.2."""
        self.current_context.push(Closure(function, self.current_context))

    def visit_activate_closure(self) -> None:
        """Pop a closure, and make a ClosureContext for it current, with its temporaries at 0. Raise WrongType if the
        value is not a closure. Section 6.2."""
        closure = self.current_context.pop()
        if not isinstance(closure, Closure):
            raise WrongType("value needs a closure")
        self.current_context = ClosureContext(self.current_context, closure)
        for _ in range(closure.function.num_temporaries):
            self.current_context.push(0)

    def visit_push_remote_temp(self, index: int, distance: int) -> None:
        """Push an argument or a temporary of the outer context at that distance, ended or not. Section 6.2."""
        self.current_context.push(self.outer_context(distance).stack[index])

    def visit_store_remote_temp(self, index: int, distance: int) -> None:
        """Copy the top value into a temporary of the outer context at that distance. Leave it on top. Section 6.2."""
        self.outer_context(distance).stack[index] = self.current_context.top()

    def visit_return_top(self) -> None:
        """Return as in chapter 3, and mark the context that returned as terminated. Section 6.2."""
        context = self.current_context
        super().visit_return_top()
        context.pc = None

    def visit_non_local_return_top(self) -> None:
        """Return the top value to the sender of the home context. Terminate the home, and every context from the
        current one to it. Raise BlockCannotReturn if the home has ended already. Section 6.2."""
        result, home = self.current_context.top(), self.current_context
        while isinstance(home, ClosureContext):
            home = home.closure.outer_context
        if self.is_terminated(home):
            raise BlockCannotReturn("the block's home has returned")
        while self.current_context is not home.sender:
            self.current_context.pc = None
            self.current_context = self.current_context.sender
        self.current_context.push(result)
