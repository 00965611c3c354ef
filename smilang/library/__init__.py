"""The built-ins: primitives in RPython, and the rest in SmiLang."""
