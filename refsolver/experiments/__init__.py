"""The paper's three studies (docs/experiments.md), and the benchmark (docs/performance.md)."""
