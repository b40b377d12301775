"""The benchmarks of cgcd. `tests/bench/run` installs what they need and starts them."""
