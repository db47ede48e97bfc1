"""The released name of `refsolver.parallel`."""

from refsolver.parallel import *  # noqa: F403
