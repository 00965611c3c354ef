"""SmiLang's tests. docs/testing.md says how to run them, and casefile.py how to write a case."""
