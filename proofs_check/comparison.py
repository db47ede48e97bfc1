"""Compare refsolver's α, cut points, M and branches with those of the definitions."""

from collections.abc import Iterable, Iterator

from proofs_check.definitions import Subproblem, Truth
from refsolver import cuts
from refsolver.exact import fraction_text
from refsolver.solvers import paper


def wrong_cuts(truth: Truth, calls: Iterable[Subproblem]) -> Iterator[str]:
    """Each way in which `cuts.cuts` departs from the definitions on these subproblems."""
    for call in calls:
        found = cuts.cuts(truth.instance.jobs, call.jobs, call.t_o)
        if found.alpha != call.alpha:
            yield _reason("another α", call)
        elif sorted(found.banned) != sorted(call.banned.values()):
            yield _reason("other banned intervals of α", call)
        elif list(found.points) != call.cut_points:
            yield _reason("other cut points", call)
        elif any(found.subinterval(q) != (call.c(q), call.c(q + 1)) for q in call.subintervals):
            yield _reason("other subintervals", call)
        elif found.rank != {j: call.M(j) for j in call.jobs}:
            yield _reason("another map M", call)


def wrong_branches(truth: Truth, calls: Iterable[Subproblem]) -> Iterator[str]:
    """Each of these subproblems on which `paper.branches` departs from the definitions."""
    for call in calls:
        found = [
            (sorted(b.left), b.alpha, b.start, sorted(b.right))
            for b in paper.branches(truth.instance.jobs, call.jobs, call.t_o)
        ]
        if found != [(sorted(b.left), call.alpha, b.start, sorted(b.right)) for b in call.branches]:
            yield _reason("other branches", call)


def in_call(call: Subproblem, reason: str) -> str:
    """The reason for a refutation, led by the set and the start on which it was found."""
    return f"for the jobs {list(call.jobs)} from t_o = {fraction_text(call.t_o)}, {reason}"


def _reason(difference: str, call: Subproblem) -> str:
    return in_call(call, f"the code has {difference} than the definitions")
