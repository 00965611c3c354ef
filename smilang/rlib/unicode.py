"""Whether bytes are UTF-8, and what a code point is. RPython's tables are of Unicode 5.2."""

import sys

__all__ = ["is_letter", "is_space", "valid_utf8_length"]

if sys.version_info[0] == 2:
    from rpython.rlib import runicode
    from rpython.rlib.unicodedata.unicodedb_5_2_0 import isalpha as is_letter
    from rpython.rlib.unicodedata.unicodedb_5_2_0 import isspace as is_space

    class _NotUtf8(Exception):
        """RPython's UnicodeDecodeError loses its attributes in translation."""

        def __init__(self, start):
            # type: (int) -> None
            self.start = start

    def _refuse(errors, encoding, message, data, start, end):
        # type: (str, str, str, str, int, int) -> tuple[str, int]
        raise _NotUtf8(start)

    def _decode(data):
        # type: (str) -> None
        runicode.str_decode_utf_8(data, len(data), "strict", True, _refuse, False)

else:
    _NotUtf8 = UnicodeDecodeError

    def _decode(data):
        # type: (str) -> None
        data.encode("latin-1").decode("utf-8")

    def is_letter(code):
        # type: (int) -> bool
        return chr(code).isalpha()

    def is_space(code):
        # type: (int) -> bool
        return chr(code).isspace()


def valid_utf8_length(data):
    # type: (str) -> int
    """How many bytes come before the first that is not UTF-8."""
    try:
        _decode(data)
    except _NotUtf8 as error:
        assert error.start >= 0
        return error.start
    return len(data)
