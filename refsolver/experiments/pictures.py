"""The released name of `refsolver.plotting.pictures`."""

from refsolver.plotting.pictures import *  # noqa: F403
