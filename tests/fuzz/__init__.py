"""The fuzzers: programs made at random, and ways to tell that an engine ran one wrongly. See docs/testing.md."""
