"""How a debugger command says no."""


class Refusal(Exception):
    def __init__(self, message):
        # type: (str) -> None
        self.message = message
