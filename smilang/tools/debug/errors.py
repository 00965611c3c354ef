"""The ways in which a debugger command can end early."""


class Refusal(Exception):
    """The command cannot be done, and `message` tells the user why."""

    def __init__(self, message):
        # type: (str) -> None
        self.message = message


class Interruption(Exception):
    """Ctrl-C has ended an expression."""
