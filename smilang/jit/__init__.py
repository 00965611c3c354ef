"""The JIT's driver, and its policy: where traces start, stop and merge.

`driver.py` has the JitDriver and the loop that it watches. The frames that it runs are in `engines/jit/`. The other
files only steer: whatever they decide, a program does the same.
"""
