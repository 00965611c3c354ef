"""The booklet as a course: six interpreters to write, a checker for them, and a JIT. Python 3 only."""
