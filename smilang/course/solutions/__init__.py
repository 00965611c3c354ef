"""The answers. `skeletons.py` makes the questions from them, by leaving out bodies and hints."""
