"""The released name of `refsolver.plotting.flight`."""

from refsolver.plotting.flight import *  # noqa: F403
