"""The five stacks of the booklet's first chapter, and the pool of stack pages."""
