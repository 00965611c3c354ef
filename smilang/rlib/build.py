"""What is being built. `translation.configure` sets these before the VM is imported, so its classes can read them."""

HAS_JIT = False
COLLECTOR = "Python"
