"""The dispatch loop, and one module for each way of keeping activations."""
