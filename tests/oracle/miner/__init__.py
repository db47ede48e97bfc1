"""The search that found the mined conformance cases (docs/cases.md)."""
