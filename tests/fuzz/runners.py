"""Runs a source on a machine, in this process or in a binary. A machine is written as the options that select it.

A run that outlasts its `patience`, in seconds, is sent Ctrl-C.
"""

import signal
import subprocess
import sys
import time
import traceback

from smilang.activations.counters import Counters
from smilang.cli.options import parse_arguments
from smilang.rlib import hoststack, interrupts
from smilang.running import console, reports
from smilang.running.launch import Launch
from smilang.running.usage import UsageError
from smilang.syntax.encoding import read_source
from smilang.syntax.errors import CompileError
from smilang.syntax.parser import parse
from tests.support.casefile import Outcome

DEFAULTS = "smilang-c"  # the machine with no options
CRASHED = -1
_GRACE = 20  # seconds in which a run has to obey Ctrl-C
_MEMORY_CAP = 2 << 20  # KB
_DEAF = "Ctrl-C did not stop it"


def parsed(source):
    return parse(read_source("-", source.encode(errors="surrogateescape").decode("latin-1")))


class _Recorder(console.Console):
    def __init__(self):
        super().__init__()
        self.out, self.err = [], []

    def write(self, text):
        self.out.append(text)

    def write_error(self, text):
        self.err.append(text)


class Untranslated:
    """Its patience is in processor time, so a busy computer changes nothing."""

    has_jit = False
    clock = staticmethod(time.process_time)

    def run(self, source, machine, patience):
        host, recursion_limit = _Recorder(), sys.getrecursionlimit()
        hoststack.allow_deep_recursion()
        handler = signal.signal(signal.SIGPROF, _interrupt)
        signal.setitimer(signal.ITIMER_PROF, patience, _GRACE)
        try:
            _launch(source, parse_arguments(["-", *machine.split()]).settings, host)
        except Exception:
            return Outcome(CRASHED, "", traceback.format_exc(-8))
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
            signal.signal(signal.SIGPROF, handler)
            sys.setrecursionlimit(recursion_limit)
            interrupts.take()
        return Outcome.from_bytes(host.status, *["".join(each).encode("latin-1") for each in (host.out, host.err)])


def _interrupt(number, frame):
    if interrupts.pending():
        raise TimeoutError(_DEAF)
    interrupts.post_ctrl_c()


def _launch(source, settings, host):
    try:
        unit = parsed(source)
        host.source = unit.source
        launch = Launch(unit, settings, settings.compiler_options(), "", [])
        launch.print_result(host, launch.run(host, Counters()))
    except CompileError as error:
        host.status = console.COMPILE_ERROR
        host.write_error(reports.of_compile_error(error))
    except UsageError as error:
        host.status = console.WRONG_USAGE
        host.write_error(f"smilang: {error.message}\n")


class Native:
    """DEFAULTS and a machine with `--jit` run in the first binary, and any other in the second. Either may be None.

    Variables of the environment may precede a machine's options.
    """

    clock = staticmethod(time.monotonic)

    def __init__(self, smilang_c, smilang_nojit):
        self.has_jit = smilang_c is not None
        self.smilang_c = smilang_c
        self.smilang_nojit = smilang_nojit or smilang_c

    def run(self, source, machine, patience):
        binary = self.smilang_c if "--jit" in machine or machine == DEFAULTS else self.smilang_nojit
        variables, dashes, options = machine.removeprefix(DEFAULTS).partition("--")
        command = ["sh", "-c", f'ulimit -v {_MEMORY_CAP}; exec env {variables}"$@"', "sh", str(binary), "-"]
        command += (dashes + options).split()
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as process:
            try:
                out, err = process.communicate(source.encode(errors="surrogateescape"), patience)
            except subprocess.TimeoutExpired:
                return _interrupted(process)
        return Outcome.from_bytes(process.returncode, out, err)


def _interrupted(process):
    process.send_signal(signal.SIGINT)
    try:
        out, err = process.communicate(timeout=_GRACE)
    except subprocess.TimeoutExpired:
        process.kill()
        return Outcome(CRASHED, "", _DEAF)
    has_died_of_it = process.returncode == -signal.SIGINT
    return Outcome.from_bytes(console.CTRL_C if has_died_of_it else process.returncode, out, err)
