"""Steps through a program, and hands all that happens to a format."""

from smilang.activations.counters import Counters
from smilang.activations.host import Failure, Host
from smilang.running.console import Console
from smilang.running.launch import Launch
from smilang.tools.sends import SiteTable
from smilang.tools.stepper import Event, Stepper


class Format(Host):
    """A way to write a trace. It is a Host too, so that the program's printed result becomes part of the trace."""

    def __init__(self, console, launch):
        # type: (Console, Launch) -> None
        self.console = console
        self.launch = launch

    def start(self):
        # type: () -> None
        raise NotImplementedError

    def instruction(self, stepper):
        # type: (Stepper) -> None
        """Write the instruction that is about to run."""
        raise NotImplementedError

    def event(self, event):
        # type: (Event) -> None
        raise NotImplementedError

    def sites(self, table):
        # type: (SiteTable) -> None
        """After the last instruction. A program that reads the trace can add up the sends for itself."""

    def end(self, steps, is_cut_off):
        # type: (int, bool) -> None
        raise NotImplementedError

    def report(self, failure):
        # type: (Failure) -> None
        self.console.report(failure)


def trace(launch, output, most_steps):
    # type: (Launch, Format, int) -> Counters
    """`most_steps` is -1 for a whole run."""
    output.start()
    if launch.definition is None:
        output.end(0, False)
        return Counters()
    stepper = Stepper(launch)
    while not stepper.finished and stepper.steps != most_steps:
        output.instruction(stepper)
        for event in stepper.step():
            output.event(event)
            if event.failure is not None:
                output.report(event.failure)
    output.sites(stepper.sites)
    stepper.print_result(output)
    if launch.world.exit_code >= 0:
        output.console.status = launch.world.exit_code
    output.end(stepper.steps, not stepper.finished)
    return stepper.counters
