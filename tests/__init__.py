"""SmiLang's tests. docs/testing.md says how to run them, and casefile.py how to write a case."""

import signal

# In a script's background job SIGINT is ignored, and a run that a test or a fuzzer interrupts would inherit that.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)
