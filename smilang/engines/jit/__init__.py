"""The `jit` engine: the paged stack, in the form that a tracing JIT can compile well.

`frames.py` keeps the activations, `layouts.py` and `format.py` say how they lie in a page, `entries.py` decides where
compiled code starts, and `driver.py` is the loop that the JIT watches.
"""
