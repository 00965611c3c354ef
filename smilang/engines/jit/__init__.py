"""The `jit` engine: the paged stack, in the form that a tracing JIT can compile well.

`frames.py` keeps the activations, and `shapes.py` and `format.py` say how they lie in a page. The loop that the JIT
watches is in `jit/driver.py`.
"""
