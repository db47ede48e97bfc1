"""The search that found the mined conformance cases (docs/cases.md).

To add a case, search for a fleet that exposes a fault of ours, or a program of yours:

    python -m tests.oracle.miner first-4-branches --jobs 14 --smallest
    python -m tests.oracle.miner my-fault --program ./solver --jobs 33 --numbers large

Append the line that it prints to refsolver/oracle/cases/mined.jsonl. A test then fails, and shows
the checksum to append to tests/oracle/vectors.sha256.

No command remakes the mined cases or the ladder. The tiny, lopsided, chain, equal-sums, late-time
and small-value cases each have a module here that does.
"""
