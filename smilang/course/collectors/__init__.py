"""What the three collectors share: the heap that they are given, its checker, its picture and random programs."""
