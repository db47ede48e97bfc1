"""The real proved program, for the tests that need Coq."""

import subprocess
from fractions import Fraction
from typing import NamedTuple

from proofs_check import kernel
from proofs_check.definitions import Truth
from refsolver import Instance
from refsolver.families.seeded import SeededRandom
from refsolver.formats import instance_json


def line_of(instance):
    return kernel.read(instance_json(instance))


def value_of(instance, order):
    return kernel.value_of(line_of(instance), tuple(order))


class Built(NamedTuple):
    program: str
    proved: dict

    def run(self, text, *arguments):
        return subprocess.run(
            [self.program, *arguments], input=text, capture_output=True, text=True, timeout=300
        )

    def prove(self, instance, hints=None, bound_only=False):
        return kernel.prove(line_of(instance), kernel.Run([self.program], hints, bound_only))

    def order(self, p, w, start):
        return self.prove(Instance.from_columns(p=p, w=w, start=start))

    def confirm(self, instance, order, value):
        proved = self.prove(instance)
        optimum = value_of(instance, proved)
        assert value == value_of(instance, order) == optimum, instance_json(instance)

    def seems_unique(self, instance):
        """Nudge each kind of tank a hair up or down, and then the other way. That breaks a tie
        between optima in opposite ways, and leaves a unique optimum alone."""
        truth, draw = Truth(instance), SeededRandom("nudges")
        kinds = list(zip(truth.p, truth.w, strict=True))
        nudge = {kind: Fraction(draw(-(10**9), 10**9), 2**400) for kind in kinds}
        up, down = (
            self.order(truth.p, [w * (1 + sign * nudge[p, w]) for p, w in kinds], truth.start)
            for sign in (1, -1)
        )
        empty = {p for p, w in kinds if not w}  # Different empty tanks may run in any order.
        return len(empty) <= 1 and [kinds[j] for j in up] == [kinds[j] for j in down]
