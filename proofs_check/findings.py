"""Gather the evidence on each statement: enumeration, algebra, and the tie to the code."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache

from proofs_check.algebra import PROOFS, formulas
from proofs_check.algebra.prover import prove
from proofs_check.outcome import Counterexample, Outcome
from proofs_check.statements import STATEMENTS
from refsolver import Instance, LimitReached

ENOUGH = 20  # In a general run, a hypothesis must be met on at least so many instances.
_prove_once = cache(prove)


@dataclass
class Finding:
    name: str
    claim: str
    prose: str
    instances: int = 0
    met: int = 0
    """The instances on which the hypothesis was met."""
    cases: int = 0
    counterexample: Counterexample | None = None
    too_large: str | None = None
    steps: dict[str, str | None] = field(default_factory=dict)
    """Each step of the algebra with its certificate, or None where the prover found none."""
    needed: int = 0

    def add(self, outcome: Outcome) -> None:
        self.instances += 1
        self.met += outcome.cases > 0
        self.cases += outcome.cases
        self.counterexample = self.counterexample or outcome.counterexample

    @property
    def status(self) -> str:
        if self.counterexample:
            return "refuted"
        if None in self.steps.values():
            return "unproved"
        if self.too_large:
            return "too large"
        if self.met < self.needed:
            return "hardly met"
        return "holds" if self.cases or self.steps else "vacuous"


def on_instances(instances: Iterable[Instance], progress: Callable[[str], None]) -> list[Finding]:
    findings = [Finding(s.name, s.claim, s.prose) for s in STATEMENTS]
    for number, instance in enumerate(instances, start=1):
        for statement, finding in zip(STATEMENTS, findings, strict=True):
            progress(f"instance {number:,}: {statement.name}")
            try:
                if not finding.counterexample:
                    finding.add(statement.check(instance))
            except LimitReached as error:
                finding.too_large = f"instance {number} has {len(instance):,} jobs; {error}"
    return findings


def tie_to_code() -> Finding:
    tie = Finding("Code", "phi and crossing_time are the formulas", "-")
    for counterexample in formulas.compare_with_code():
        tie.add(Outcome(0 if counterexample else 1, counterexample))
    return tie


def in_general(instances: Iterable[Instance], progress: Callable[[str], None]) -> list[Finding]:
    findings = on_instances(instances, progress)
    for finding in findings:
        finding.needed = ENOUGH
    findings.insert(0, Finding("Objective", "the range is the sum of w/C", "summing the legs"))
    for finding in findings:
        progress(f"algebra: {finding.name}")
        if finding.name in PROOFS:
            finding.steps = {step.words: _prove_once(step) for step in PROOFS[finding.name]()}
    return findings
