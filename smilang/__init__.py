"""SmiLang: a small Smalltalk-like language, and the virtual machines that run it."""

__version__ = "0.1.0"
