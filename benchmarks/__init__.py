"""Measures of speed and memory. docs/developing/benchmarks.md has the figures."""
