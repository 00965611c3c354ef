"""All that differs between RPython and Python 3. No other package imports `rpython`.

Text is a `str` of UTF-8 bytes on both. On Python 3 each character of such a string stands for
one byte, as if decoded from Latin-1, so lengths and offsets are the same everywhere.
"""

import sys

IS_PYTHON_2 = sys.version_info[0] == 2  # translating, or running untranslated on RPython's own Python
TYPE_CHECKING = False  # mypy takes any variable of this name to be true
