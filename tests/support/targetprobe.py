"""A tiny program over smilang.rlib alone, to test that layer without the VM. It also runs untranslated."""

import sys

import translation
from smilang.rlib import build, interrupts, memory, system
from smilang.rlib.objectmodel import dont_inline


class Link(object):
    def __init__(self, rest, size):
        self.rest = rest
        self.payload = [0] * size


def say(text):
    system.write_all(1, text + "\n")


@dont_inline  # RPython catches a MemoryError only when it comes out of a call
def lengthen(chain, size):
    while not (interrupts.pending() and interrupts.take() == interrupts.LOW_MEMORY):
        chain.rest = Link(chain.rest, size)


def fill(chain, size):
    """Lengthen the chain until memory is short, and answer how that was announced."""
    try:
        lengthen(chain, size)
    except MemoryError:
        return "refused"
    return "low"


def descend(depth, link):
    return 0 if depth == 0 else descend(depth - 1, Link(link, 0)) + len(link.payload) + 1


def probe(action, argument):
    if action == "fill-and-drop":
        for _ in range(3):
            say(fill(Link(None, 0), int(argument)))
    elif action == "fill-and-keep":
        chain = Link(None, 0)
        while not memory.is_exhausted():
            fill(chain, int(argument))
        say("exhausted")
    elif action == "recurse":
        try:
            say(str(descend(int(argument), Link(None, 0))))
        except system.HostStackOverflow:
            say("overflow")
    elif action == "spin":
        say("ready")
        while not (interrupts.pending() and interrupts.take() == interrupts.CTRL_C):
            system.clock()
        say("still pending" if interrupts.pending() else "stopped")
    elif action == "wait":
        say("ready")
        try:
            say(system.read_some(0))
        except system.Interrupted:
            say("still pending" if interrupts.take() != interrupts.NOTHING else "stopped")
    elif action == "read":
        say(system.read_file(argument, 5))
    elif action == "flood":
        say("x" * int(argument))
    else:
        has_jit, collector = build.HAS_JIT, build.COLLECTOR
        say("%s, %s, %s" % (collector, "JIT" if has_jit else "no JIT", "terminal" if system.is_terminal(1) else "pipe"))


def main(argv):
    system.prepare_process()
    arguments = system.arguments(argv)
    try:
        probe(arguments[1], arguments[2])
    except system.SystemFailure as failure:
        system.write_all(2, failure.reason + "\n")
        return 2
    return 0


def target(driver, arguments):
    translation.configure(driver.config)
    return main, None


if __name__ == "__main__":
    sys.exit(main(sys.argv))
