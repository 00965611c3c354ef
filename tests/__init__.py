"""SmiLang's tests. docs/building.md says how to run them, and casefile.py how to write a case."""
