"""Tries each of our changes to RPython on the toolchain at hand, untranslated. It runs on Python 2.7.

A check has the name of its patch, and raises an exception if RPython does not behave as the patch intends.
"""
