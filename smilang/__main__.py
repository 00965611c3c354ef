"""`python -m smilang`, and the `smilang` command that pip installs."""

import sys

from smilang.cli.main import main as run_command


def main():
    # type: () -> int
    return run_command(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
