"""Runs SmiLang commands on Python 2.7, many in one process, because importing RPython takes seconds.

A request is a line of JSON on standard input: the arguments, and files for the command's input, output and errors.
The answer is a line with its exit status.
"""

import json
import os
import signal
import sys
import traceback

PATIENCE = 300  # seconds; the alarm ends a run that hangs, and this process with it


def redirect(fd, path, flags):
    opened = os.open(path, flags)
    os.dup2(opened, fd)
    os.close(opened)


def run(arguments):
    try:
        from smilang.cli.main import main

        return main(["smilang"] + [argument.encode("utf-8") for argument in arguments])
    except Exception:
        traceback.print_exc()
        return -1


def serve():
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    for line in iter(requests.readline, ""):
        arguments, given, out, err = json.loads(line)
        redirect(0, given, os.O_RDONLY)
        redirect(1, out, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        redirect(2, err, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        signal.alarm(PATIENCE)
        status = run(arguments)
        signal.alarm(0)
        sys.stdout.flush()
        answers.write("%d\n" % status)
        answers.flush()


if __name__ == "__main__":
    serve()
