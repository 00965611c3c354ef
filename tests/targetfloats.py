"""A tiny program over rlib's floats and folders, to compare their builds. It answers each line of a file with one."""

import sys

from smilang.rlib import files, floats, folders, translation


def answer(action, first, second):
    if action == "parse":
        return str(floats.to_bits(floats.parse(first)))
    if action == "is_folder":
        return "yes" if folders.is_folder(first) else "no"
    if action == "entries":
        return " ".join(folders.entries(first))
    if action == "same":
        return "yes" if folders.identity(first) == folders.identity(second) else "no"
    x = floats.from_bits(int(first))
    if action == "shortest":
        return floats.shortest(x)
    if action == "nans":
        nans = [floats.NAN, floats.sqrt(x), floats.log(x), floats.pow(x, 0.5), floats.fmod(x, 0.0)]
        return " ".join([str(floats.to_bits(nan)) for nan in nans])
    if action == "with_places":
        return floats.with_places(x, int(second))
    return floats.shortest(calculate(action, x, floats.from_bits(int(second))))


def calculate(action, x, y):
    if action == "pow":
        return floats.pow(x, y)
    if action == "fmod":
        return floats.fmod(x, y)
    return UNARY[action](x)


UNARY = {name: getattr(floats, name) for name in ["sqrt", "sin", "cos", "exp", "log", "floor", "ceil"]}


def main(argv):
    for line in files.read_file(argv[1], 1 << 30).split("\n"):
        words = line.split("\t")
        try:
            files.write_all(1, answer(words[0], words[1], words[-1]) + "\n")
        except files.SystemFailure as failure:
            files.write_all(1, failure.reason + "\n")
    return 0


def target(driver, arguments):
    translation.configure(driver.config)
    return main, None


if __name__ == "__main__":
    sys.exit(main(sys.argv))
