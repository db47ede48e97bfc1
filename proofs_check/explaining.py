"""Take one worked case of each of the paper's statements from its checker."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from proofs_check import lookup
from proofs_check.definitions import Time, truth_of
from proofs_check.errata import ERRATA, PSEUDOCODE
from proofs_check.explanation import Change, Explanation, WorkedStatement
from proofs_check.outcome import ENUMERABLE, Case, CheckerFault
from proofs_check.statements import OF_THE_PAPER, Statement
from proofs_check.wording import Wording
from refsolver import Instance, InvalidInput, LimitReached
from refsolver.errors import printable
from refsolver.families.ties import instance_of
from refsolver.progress import Progress


def explain(instance: Instance, statement: str | int | None = None) -> Explanation:
    """Work one case of each of the paper's statements on the fleet `instance`.

    Of the cases that a statement's checker tests, it shows one that is nearly false. `statement`
    asks for one statement alone, by a name such as "Lemma 7" or "banned interval", or by a number
    that only one has. Lemmas have the typeset paper's numbers. Most statements, and the errata,
    take at most 8 jobs. Raises InvalidInput for a name that is unknown or ambiguous.

    >>> twins = Instance.from_columns(p=[1, 1], w=[1, 1])
    >>> (theorem,) = explain(twins, "Theorem 2").statements
    >>> theorem.errata[0].printed, theorem.errata[0].corrected
    ('5/6 with order [0, 1], but that order is worth 3/2', '3/2 with order [0, 1]')
    """
    if not isinstance(instance, Instance):
        raise InvalidInput(f"expected an Instance, not a {type(instance).__name__}")
    with Progress() as progress:
        return explain_each(chosen(statement), instance, progress)


def chosen(name: str | int | None) -> Sequence[Statement]:
    """The statement of this name, or all of the paper's if there is no name."""
    return OF_THE_PAPER if name is None else [lookup.find(name)]


def explain_each(
    statements: Sequence[Statement], instance: Instance, progress: Callable[[str], None]
) -> Explanation:
    """Work these statements on the fleet, and try their errata on it."""
    try_errata = len(instance) <= ENUMERABLE
    worked = []
    for statement in statements:
        progress(statement.name)
        errata = _changes(statement, instance) if try_errata else ()
        worked.append(replace(_worked(statement, instance), errata=errata))
    return Explanation(instance, tuple(worked), try_errata)


class _Nearest:
    """It is given cases, and keeps the first of those with the least margin."""

    def __init__(self) -> None:
        self.case: Case | None = None
        self._margin: tuple[Time, ...] = ()

    def __call__(self, case: Case) -> None:
        margin = case.margin()
        if self.case is None or margin < self._margin:
            self.case, self._margin = case, margin


def _worked(statement: Statement, instance: Instance) -> WorkedStatement:
    result = partial(
        WorkedStatement,
        statement.name,
        statement.claim,
        corrected=statement.corrected,
        note=statement.note,
    )
    nearest = _Nearest()
    try:
        outcome = statement.check(instance, _on_case=nearest)
    except LimitReached as error:
        return result("too large", reason=f"This fleet has {len(instance):,} jobs, and {error}.")
    except CheckerFault as error:
        return result("checker failed", reason=f"Its checker failed: {printable(str(error))}")
    if outcome.counterexample:
        reason = f"On this fleet: {outcome.counterexample.reason}."
        return result("refuted", outcome.cases, reason=reason)
    if outcome.status == "vacuous":
        assert statement.needs is not None  # Each of the paper's statements has them.
        it = "the corrected statement" if statement.corrected else "it"
        reason = f"This fleet gives {it} no case that could fail. It needs {statement.needs.words}."
        return result("vacuous", reason=reason, example=instance_of(statement.needs.example))
    assert nearest.case is not None  # The checkers of the paper's statements yield each as a Case.
    hypothesis, conclusion = nearest.case.working(Wording(truth_of(instance)))
    return result("holds", outcome.cases, tuple(hypothesis), tuple(conclusion))


def _changes(statement: Statement, instance: Instance) -> tuple[Change, ...]:
    """Those errata of the statement that change a result on this fleet."""
    changes = []
    for erratum in PSEUDOCODE, *ERRATA:
        if erratum.statement == statement.name:
            if difference := erratum.reading(truth_of(instance)):
                changes.append(Change(erratum.place, erratum.summary, *difference))
    return tuple(changes)
