"""RPython's translator, set up to run fast and beside another one. translate.py starts this on Python 2.7."""

import gc
import os
import sys

from rpython.config import translationoption


def main():
    # type: () -> None
    # Nearly all that the translator builds stays alive, so looking for cycles among old objects only costs time.
    if hasattr(gc, "set_threshold"):
        gc.set_threshold(1000000, 1000000000)
    # Each translator starts by deleting this folder, so each needs its own.
    translationoption.CACHE_DIR = os.path.join(os.environ["PYPY_USESSION_DIR"], "cache")

    from rpython.translator.goal import translate

    translate.main()
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(0)  # without freeing millions of objects one by one


if __name__ == "__main__":
    main()
