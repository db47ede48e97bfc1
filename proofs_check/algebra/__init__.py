"""Proofs for all inputs. Each is a list of identities and signs, which `prover` certifies."""

from collections.abc import Callable, Iterator

from proofs_check.algebra import global_dominance, pairs
from proofs_check.algebra.prover import Step

PROOFS: dict[str, Callable[[], Iterator[Step]]] = {
    "Objective": pairs.objective,
    "Lemma 1": pairs.adjacent_exchange,
    "Theorem 1": global_dominance.steps,
    "Corollary 1": pairs.single_crossing,
    "Lemma 2": pairs.wrong_sides,
    "Lemma 3": pairs.wrong_sides,
    "Lemma 7": pairs.independent_sides,
    "Pivot split": pairs.longer_only_gains,
    "Pivot bound": pairs.longer_only_gains,
    "Fixed order": pairs.lead_is_linear,
}
