"""The lookup exercise: the classes that it is given, its checker, its picture and random programs."""
