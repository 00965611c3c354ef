"""Runs the checks, and names the first to fail on standard output."""

import argparse
import sys
import traceback

import translation
from translation.checks import backend, fixes, heap, patches, tracer


def main():
    # type: () -> int
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-jit", action="store_true", help="only the collector's patch")
    parser.add_argument("--without", metavar="NAME", help="leave that patch out, and run only its check")
    options = parser.parse_args()
    modules = [backend, fixes, heap, patches, tracer]
    checks = {name: check for module in modules for name, check in vars(module).items()}
    name = "watch_the_heap"  # importing the collector is the first thing that can go wrong
    try:
        from translation import collector

        installs = [(name, collector.install)]
        if not options.no_jit:
            installs += [(install.__name__, install) for install in translation.jit_patches()]
        for name, install in installs:
            if name != options.without:
                install()
        for name in [options.without] if options.without else [each for each, _ in installs]:
            checks[name]()
    except Exception:
        traceback.print_exc()
        print("%s: %s" % (name, traceback.format_exc().splitlines()[-1]))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
