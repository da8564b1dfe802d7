"""Speed and memory against the targets. Run one with `python -m benchmarks.NAME --help`."""
