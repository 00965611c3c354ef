"""The `stack` engine: activations are frames, which stay where they were pushed."""
