"""All that makes a program faster without changing what it does. A reader can skip this package.

`tuner.py` lists the steps from plain to tuned bytecode, and `dispatch.py` has the arms that run the result.
"""
