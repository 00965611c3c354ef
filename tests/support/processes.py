"""Run a command in a process of its own."""

import resource
import subprocess

from tests.support.casefile import Outcome

PATIENCE = 120  # seconds; it only ends a run that hangs
MEMORY_CAP = 6 << 30


def run(*command, given=b"", memory=MEMORY_CAP, **options):
    """`given` is its standard input, and `memory` the cap on its address space. `options` go to subprocess.run."""
    done = subprocess.run(
        [str(word) for word in command],
        input=given,
        capture_output=True,
        timeout=PATIENCE,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (memory, memory)),
        **options,
    )
    return Outcome.from_bytes(done.returncode, done.stdout, done.stderr)
