"""The `context` engine: every activation is an object on the heap, linked to its sender."""
