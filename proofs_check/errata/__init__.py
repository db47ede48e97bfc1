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

    def reading(self, truth: Truth) -> Difference | None:
        """That fault in words: what the printed text says, and what the corrected text says."""
        found = self.fault(truth)
        if found is None:
            return None
        return Difference(found.setting, found.show(found.printed), found.show(found.corrected))

    def run(self) -> Difference | None:
        """The reading of the witness. None overturns the erratum."""
        return self.reading(Truth(instance_of(self.witness)))


ERRATA = (
    Erratum(
        "The scheduling objective",
        "Objective",
        "As printed, the inner sum runs from j to n. It should run from 1 to j.",
        [(1, 1), (1, 2)],
        readings.inner_sum,
    ),
    Erratum(
        "Global dominance",
        "Theorem 1",
        "As printed, exchanging the two jobs improves the schedule. It should be the best of "
        "three moves.",
        [(1, 1), (3, 1), (4, 2)],
        readings.exchange,
    ),
    Erratum(
        "Corollary 1: the early leader",
        "Corollary 1",
        "As printed, the job with the larger w leads before t*. It should be the other job.",
        [(1, 1), (2, 3)],
        readings.early_leader,
    ),
    Erratum(
        "Corollary 1: at t*",
        "Corollary 1",
        "As printed, one order is strictly better even where the curves meet. They should tie.",
        [(1, 1), (1, 1), (2, 3)],
        readings.strict_at_crossing,
    ),
    Erratum(
        "After Lemma 2",
        "Lemma 2",
        "As printed, job i starts before T - p_i. It may also start there, and run last.",
        [(1, 1), (1, 1), (2, 3)],
        readings.last_start,
    ),
    Erratum(
        "Lemma 3",
        "Lemma 3",
        "As printed, the lemma asks that t_j be outside the banned interval. It should be t_i.",
        [(1, 1), (2, 3)],
        readings.wrong_job_outside,
    ),
    Erratum(
        "The cut points",
        "Lemma 4",
        "As printed, every crossing with α makes a cut point. Only a job that overtakes α should "
        "make one.",
        [(1, 1), (1, 1), (2, 3)],
        readings.extra_cut_point,
    ),
    Erratum(
        "The map M: no rank",
        "Lemma 4",
        "As printed, M(j) is undefined if t* < t_e < t* + p_j. Such a job should run after α.",
        [(1, 1), (3, 5)],
        readings.undefined_rank,
    ),
    Erratum(
        "The map M: a shared rank",
        "Theorem 2",
        "As printed, line 10 takes one job for each cut point. Jobs that share one should move "
        "together.",
        [(2, 1), (5, 6), (5, 6)],
        misprinted("one job a rank"),
    ),
    Erratum(
        "Algorithm 1: the start of α",
        "Theorem 2",
        "As printed, the sum over J_l in lines 13 to 17 includes α, which should be left out.",
        [(1, 1), (1, 1)],
        misprinted("alpha in sum"),
    ),
    Erratum(
        "Algorithm 1: α's term",
        "Theorem 2",
        "As printed, the denominator in lines 16 and 17 leaves out t, which should be added.",
        [(1, 1), (1, 1), (1, 1)],
        misprinted("no t in term"),
    ),
    Erratum(
        "Algorithm 1: empty tanks",
        "Theorem 2",
        "As printed, line 16 keeps a branch only if it beats 0. It should always keep the first.",
        [(1, 0), (1, 0)],
        misprinted("zero to beat"),
    ),
    Erratum(
        "Proof of Lemma 6",
        "Lemma 6",
        "As printed, the greedy rule leaves ties in φ open. It should break them as jobs rank.",
        [(1, 1), (2, 4)],
        readings.greedy_tie,
    ),
)

# The misprints of the pseudocode all at once, as a reader who typed it in would meet them.
PSEUDOCODE = Erratum(
    "Algorithm 1",
    "Theorem 2",
    "As printed, the pseudocode has several misprints. Here we run it with all of them, except "
    "that we skip the cut point t_e, at which line 10 finds no job. Any erratum below shows one "
    "misprint alone.",
    [(1, 1), (1, 1)],
    misprinted(*MISPRINTS),
)
