"""What the tests share: the reader of cases, the machines that run them, and ways to start a process."""
