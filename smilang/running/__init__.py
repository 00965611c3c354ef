"""From a program to its run: choosing the engine, starting it, and reporting what goes wrong."""
