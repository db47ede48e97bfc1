"""The parts of `refsolver solve`: the work on one instance, its progress, and its printing."""
