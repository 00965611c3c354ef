"""Stack pages, as the `stack` and `jit` engines share them. Each of those supplies the format of a frame."""
