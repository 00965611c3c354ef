"""What Unicode says of a code point. RPython's tables are of Unicode 5.2."""

import sys

if sys.version_info[0] == 2:
    from rpython.rlib.unicodedata.unicodedb_5_2_0 import isalpha as is_letter
    from rpython.rlib.unicodedata.unicodedb_5_2_0 import isspace as is_space
else:

    def is_letter(code):
        # type: (int) -> bool
        return chr(code).isalpha()

    def is_space(code):
        # type: (int) -> bool
        return chr(code).isspace()


__all__ = ["is_letter", "is_space"]
