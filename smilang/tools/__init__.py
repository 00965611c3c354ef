"""Ways to look at a program: listing, trace, debugger, REPL and view."""
