"""Batch runs, the paper's studies, the benchmark and pictures (docs/experiments.md)."""
