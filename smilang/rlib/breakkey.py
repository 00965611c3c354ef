"""Ctrl-C for the debugger. While it is diverted here, the engines never see it, and so do not end the program."""

from smilang.rlib import interrupts


def divert():
    # type: () -> None
    interrupts.divert_ctrl_c(True)


def was_pressed():
    # type: () -> bool
    """Since this was last asked."""
    just_before_it_was_diverted = interrupts.take_ctrl_c()
    return interrupts.take_diverted_ctrl_c() or just_before_it_was_diverted


def restore():
    # type: () -> None
    interrupts.divert_ctrl_c(False)
    was_pressed()
