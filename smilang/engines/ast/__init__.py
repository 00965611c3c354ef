"""The `ast` engine: it walks the syntax tree, and a SmiLang call is a call in the host.

It is the reference for the other engines, so it uses nothing that the compiler works out about blocks or variables.
"""
