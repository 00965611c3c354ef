"""Cases that can't be written in a .cases file: other encodings and line ends, and programs at the limits."""

import codecs

from tests.support.casefile import Case

GOOD = "\"déjà vu\"\nmain\n\t'señor' displayNl.\n\t^ 'ñ' size + 6\n"
GOOD_PRINTS = "señor\n7\n"
BAD = "\"à\"\n2 printNl.\n\t'ñü' , missing\n"
BAD_PLACE = "3:9"

WAYS_TO_SAVE = {
    "UTF-8": lambda text: text.encode(),
    "UTF-8 with a BOM": lambda text: codecs.BOM_UTF8 + text.encode(),
    "CRLF line ends": lambda text: "\r\n".join(text.split("\n")).encode(),
    "CR line ends": lambda text: "\r".join(text.split("\n")).encode(),
    "no-break spaces": lambda text: "\N{NO-BREAK SPACE}".join(text.split(" ")).encode(),
    "no final line end": lambda text: text[:-1].encode(),
}


def answers(name, source, value):
    return Case(f"inputs: {name}", source.encode(), out=f"{value}\n")


def refused(name, source, error="CompileError", **expected):
    return Case(f"inputs: {name}", source.encode(), error=error, **expected)


def saved_files():
    for way, save in WAYS_TO_SAVE.items():
        yield Case(f"inputs: saved with {way}", save(GOOD), out=GOOD_PRINTS)
        yield Case(f"inputs: a mistake saved with {way}", save(BAD), error="CompileError", place=BAD_PLACE)
    for codec in ["utf-16", "windows-1252", "mac-roman"]:
        yield Case(f"inputs: saved as {codec}", GOOD.encode(codec), error="CompileError", says="as UTF-8")
    stray = GOOD.encode() + b'"don\x92t"'
    yield Case("inputs: one stray byte in a comment", stray, error="CompileError", place="5:5", says="as UTF-8")
    echo = b"[ Stdin nextLine size printNl ] repeat"
    yield Case("inputs: input with a BOM", echo, given=codecs.BOM_UTF8 + b"ab\n\xe9t\xe9\n", out="2\n", error="Error",
               says="line 2 of the input is not UTF-8")
    yield Case("inputs: a #! line", f"#!/usr/local/bin/smilang-c\n{GOOD}".encode(), out=GOOD_PRINTS)
    yield Case("inputs: not text at all", bytes(range(256)), error="CompileError")
    yield refused("typographic quotes", "^ ‘hello’ size", place="1:3", says="‘")
    yield refused("a typographic minus", "^ 10 − 4", place="1:6", says="−")


def nesting_and_arguments():
    """The fixed limits, reached and passed."""
    for depth, expect in [(200, lambda name, source: answers(name, source, 8)), (201, refused)]:
        yield expect(f"parentheses {depth} deep", f"^ {'(' * depth}8{')' * depth}")
        yield expect(f"blocks {depth} deep", f"| n | n := 8. ^ {'[' * depth}n{'] value' * depth}")
    for count, expect in [(32, lambda name, source: answers(name, source, 33)), (33, refused)]:
        numbers = range(1, count + 1)
        pattern = " ".join(f"with{n}: x{n}" for n in numbers)
        call = " ".join(f"with{n}: {n}" for n in numbers)
        yield expect(f"{count} arguments", f"{pattern} [ ^ x1 + x{count} ]\n^ call {call}")
    yield refused("an array of 2^63 - 1 elements", f"Array new: {2**63 - 1}", error="OutOfMemory")


def long_programs(size):
    """Programs of `size` terms, statements or functions, and of a tenth as many temporaries."""
    numbers = range(1, size + 1)
    yield answers("a chain of sums", "^ " + " + ".join(["2"] * size), 2 * size)
    yield answers("a cascade", "^ 5 " + "; ".join(["negated"] * size), -5)
    yield answers("a loop's body", f"| n | 3 timesRepeat: [ {'n := n + 1. ' * size}]. ^ n", 3 * size)
    yield answers("different literals", f"^ {{ {'. '.join(map(str, numbers))} }} last", size)
    yield answers("a table", f"^ #({' '.join(map(str, numbers))}) last", size)
    yield answers("computed elements", f"| n | ^ {{ {'n := n + 1. ' * size}}} last", size)
    yield answers("functions", "".join(f"get{n} [ ^ {n} ]\n" for n in numbers) + f"^ call get{size}", size)

    names = [f"v{n}" for n in range(size // 10)]
    stores = "".join(f"{name} := 2. " for name in names)
    source = f"main [ | {' '.join(names)} | {stores}^ [ {' + '.join(names)} ] value ]"
    yield answers("temporaries that one block reads", source, 2 * len(names))

    yield refused("parentheses far too deep", f"^ {'(' * size}8{')' * size}")
    yield refused("literal arrays far too deep", f"^ #{'(' * size}{')' * size}")
    yield refused("brackets that are never closed", "[" * size)


def generated_cases(size):
    return [*saved_files(), *nesting_and_arguments(), *long_programs(size)]
