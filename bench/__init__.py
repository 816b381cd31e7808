"""The benchmark of docs/reference/performance.md. `python3 -m bench --help` lists its options."""
