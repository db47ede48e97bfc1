"""The released name of `refsolver.families.ties`."""

from refsolver.families.ties import *  # noqa: F403
