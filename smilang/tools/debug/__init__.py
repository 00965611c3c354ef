"""`debug`: the debugger."""
