"""Where the printed text is wrong or silent (docs/errata.md).

A witness is a list of (p, w). Each is a smallest one: no fleet of positive integers with a lower
sum of all p and w shows the difference. The docs also list the errata that change no result.
"""

from typing import NamedTuple

from proofs_check.definitions import Truth
from proofs_check.errata import readings
from proofs_check.errata.printed import MISPRINTS
from proofs_check.errata.readings import Answers, Difference, Question, misprinted
from refsolver.families.ties import Pairs, instance_of


class Erratum(NamedTuple):
    """A mistake that changes a result, with a small fleet and a question on which it does so."""

    place: str
    statement: str
    """The name of the statement under which `explain` shows it."""
    summary: str
    """What is printed, and what it should be."""
    witness: Pairs
    question: Question

    def fault(self, truth: Truth) -> Answers | None:
        """The first wrong printed answer; None if there is none, or if a corrected one is wrong."""
        first = None
        for answers in self.question(truth):
            if not answers.is_right(answers.corrected):
                return None
            if first is None and not answers.is_right(answers.printed):
                first = answers
        return first

    def reading(self, truth: Truth) -> Difference:
        """That fault in words: what the printed text says, and what the corrected text says."""
        found = self.fault(truth)
        if found is None:
            return None
        printed = "left open" if found.printed is None else found.show(found.printed)
        corrected = found.show(found.corrected)
        return f"{found.words} {printed}".lstrip(), f"{found.words} {corrected}".lstrip()

    def run(self) -> Difference:
        """The reading of the witness. None overturns the erratum."""
        return self.reading(Truth(instance_of(self.witness)))


ERRATA = (
    Erratum(
        "The scheduling objective",
        "Objective",
        "The inner sum runs from j to n, but should run from 1 to j.",
        [(1, 1), (1, 2)],
        readings.inner_sum,
    ),
    Erratum(
        "Global dominance",
        "Theorem 1",
        "Exchanging the two jobs is said to improve the schedule. The best of three moves does.",
        [(1, 1), (3, 1), (4, 2)],
        readings.exchange,
    ),
    Erratum(
        "Corollary 1: the early leader",
        "Corollary 1",
        "The job with the larger w is said to lead before t*. The one with the smaller w does.",
        [(1, 1), (2, 3)],
        readings.early_leader,
    ),
    Erratum(
        "Corollary 1: at t*",
        "Corollary 1",
        "Dominance is said to be strict where the curves meet. There the two orders tie.",
        [(1, 1), (1, 1), (2, 3)],
        readings.strict_at_crossing,
    ),
    Erratum(
        "After Lemma 2",
        "Lemma 2",
        "Job i is said to start before T - p_i. It may also start there, and run last.",
        [(1, 1), (1, 1), (2, 3)],
        readings.last_start,
    ),
    Erratum(
        "Lemma 3",
        "Lemma 3",
        "The lemma asks that t_j be outside the banned interval. It should ask that of t_i.",
        [(1, 1), (2, 3)],
        readings.wrong_job_outside,
    ),
    Erratum(
        "The cut points",
        "Lemma 4",
        "Every crossing with α makes a cut point. Only a job that overtakes α should make one.",
        [(1, 1), (1, 1), (2, 3)],
        readings.extra_cut_point,
    ),
    Erratum(
        "The map M: no rank",
        "Lemma 4",
        "M(j) is undefined if t* < t_e < t* + p_j. Such a job should run after α.",
        [(1, 1), (3, 5)],
        readings.undefined_rank,
    ),
    Erratum(
        "The map M: a shared rank",
        "Theorem 2",
        "Line 10 takes one job for each cut point. Jobs that share one should move together.",
        [(2, 1), (5, 6), (5, 6)],
        misprinted("one job a rank"),
    ),
    Erratum(
        "Algorithm 1: the start of α",
        "Theorem 2",
        "The sum over J_l in lines 13 to 17 includes α, which should be left out.",
        [(1, 1), (1, 1)],
        misprinted("alpha in sum"),
    ),
    Erratum(
        "Algorithm 1: α's term",
        "Theorem 2",
        "The denominator in lines 16 and 17 leaves out t, which should be added.",
        [(1, 1), (1, 1), (1, 1)],
        misprinted("no t in term"),
    ),
    Erratum(
        "Algorithm 1: empty tanks",
        "Theorem 2",
        "Line 16 keeps a branch only if it beats 0. The first branch should always be kept.",
        [(1, 0), (1, 0)],
        misprinted("zero to beat"),
    ),
    Erratum(
        "Proof of Lemma 6",
        "Lemma 6",
        "The greedy rule leaves ties open, so it may not be potential. Break them as for α.",
        [(1, 1), (2, 4)],
        readings.greedy_tie,
    ),
)

# The misprints of the pseudocode all at once, as a reader who typed it in would meet them.
PSEUDOCODE = Erratum(
    "Algorithm 1 as printed",
    "Theorem 2",
    "Here it has all its misprints at once; any erratum below has only its own. A call that keeps "
    "no branch returns 0, and loses its jobs.",
    [(1, 1), (1, 1)],
    misprinted(*MISPRINTS),
)
