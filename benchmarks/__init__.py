"""The benchmark suite and its harness. Run `python -m benchmarks --help`."""
