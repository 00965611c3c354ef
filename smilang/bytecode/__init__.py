"""Compiled code: the table of opcodes, functions, instructions and their listings."""
