"""Tree to bytecode."""
