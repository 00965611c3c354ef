"""Run a command in a process of its own."""

import resource
import signal
import subprocess

from tests.support.casefile import Outcome

PATIENCE = 120  # seconds; it only ends a run that hangs
MEMORY_CAP = 6 << 30
KILLED_BY_CTRL_C = -signal.SIGINT  # as subprocess reports it


def run(*command, given=b"", memory=MEMORY_CAP, limit=resource.RLIMIT_AS, **options):
    """`given` is its standard input, and `memory` its `limit`. `options` go to subprocess.run."""
    done = subprocess.run(
        [str(word) for word in command],
        input=given,
        capture_output=True,
        timeout=PATIENCE,
        preexec_fn=lambda: resource.setrlimit(limit, (memory, memory)),
        **options,
    )
    return Outcome.from_bytes(done.returncode, done.stdout, done.stderr)
