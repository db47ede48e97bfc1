"""What a run of Algorithm 1 tells a listener, step by step."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from refsolver.cuts import Cuts
from refsolver.exact import Rational

if TYPE_CHECKING:
    from refsolver.solvers.paper import Best


class Trace:
    """A listener that ignores every step. Each step belongs to the latest call that is open."""

    def called(self, subset: Sequence[int], t: Rational) -> None:
        """Line 1: a call begins."""

    def found(self, cuts: Cuts) -> None:
        """Line 7: α, with its cut points."""

    def tried(self, q: int, start: Rational, is_branch: bool) -> None:
        """Line 13. A call tries every q before it follows its first branch."""

    def valued(self, value: Fraction) -> None:
        """Line 16: the value of the next branch, whose two calls have just returned."""

    def returned(self, best: "Best") -> None:
        """Line 3, 5 or 21: the call ends."""


NO_TRACE = Trace()
