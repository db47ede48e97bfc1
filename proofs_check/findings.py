"""Gather the evidence on each statement: enumeration, algebra, Coq, and the tie to the code."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache

from proofs_check.algebra import PROOFS, formulas
from proofs_check.algebra.prover import prove
from proofs_check.outcome import CheckerFault, Counterexample, Outcome
from proofs_check.statements import ONLY_IN_COQ, STATEMENTS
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
    coq: tuple[str, ...] = ()
    corrected: bool = False
    fault: str | None = None
    """Where and how the checker broke down."""
    proved: bool | None = None
    """Whether this run's Coq build proved the statement; None if it was not asked to."""
    assumptions: list[str] = field(default_factory=list)

    def add(self, outcome: Outcome) -> None:
        self.instances += 1
        self.met += outcome.cases > 0
        self.cases += outcome.cases
        self.counterexample = self.counterexample or outcome.counterexample

    @property
    def status(self) -> str:
        if self.counterexample:
            return "refuted"
        if self.fault:
            return "checker failed"
        if None in self.steps.values() or self.proved is False:
            return "unproved"
        if self.too_large:
            return "too large"
        if self.met < self.needed:
            return "hardly met"
        return "holds" if self.cases or self.steps or self.proved else "vacuous"

    @property
    def verdict(self) -> str:
        """The status, with the kind of evidence in place of "holds"."""
        if self.proved and self.status in ("holds", "too large"):
            evidence = "proved for all n"
        elif self.status == "holds":
            evidence = "tested"
        else:
            return self.status
        return f"{evidence}; holds only as corrected" if self.corrected else evidence


def on_instances(instances: Iterable[Instance], progress: Callable[[str], None]) -> list[Finding]:
    findings = [
        Finding(s.name, s.claim, s.prose, coq=s.coq, corrected=s.corrected) for s in STATEMENTS
    ]
    for number, instance in enumerate(instances, start=1):
        for statement, finding in zip(STATEMENTS, findings, strict=True):
            progress(f"instance {number:,}: {statement.name}")
            try:
                if not (finding.counterexample or finding.fault):
                    finding.add(statement.check(instance))
            except LimitReached as error:
                finding.too_large = f"instance {number} has {len(instance):,} jobs; {error}"
            except CheckerFault as error:
                finding.fault = f"on instance {number}, {error}"
    return findings


def tie_to_code() -> Finding:
    tie = Finding("Code", "phi and crossing_time are the formulas", "-")
    try:
        for counterexample in formulas.compare_with_code():
            tie.add(Outcome(0 if counterexample else 1, counterexample))
    except Exception as error:
        tie.fault = f"{type(error).__name__}: {error}"
    return tie


def in_general(instances: Iterable[Instance], progress: Callable[[str], None]) -> list[Finding]:
    findings = on_instances(instances, progress)
    for finding in findings:
        finding.needed = ENOUGH
    objective = Finding(
        "Objective",
        "the range is the sum of w/C",
        "summing the legs",
        coq=("Objective",),
        corrected=True,
    )
    findings.insert(0, objective)
    for finding in findings:
        progress(f"algebra: {finding.name}")
        if finding.name in PROOFS:
            finding.steps = {step.words: _prove_once(step) for step in PROOFS[finding.name]()}
    return findings


def with_coq(findings: list[Finding], proved: dict[str, list[str]]) -> list[Finding]:
    """Add what a Coq build proved, given as the name of each statement with its axioms."""
    findings = findings + [
        Finding(name, claim, "all", coq=(coq,)) for name, claim, coq in ONLY_IN_COQ
    ]
    for finding in findings:
        finding.proved = bool(finding.coq) and all(name in proved for name in finding.coq)
        if finding.proved:
            finding.prose = "none"
            finding.assumptions = sorted({axiom for name in finding.coq for axiom in proved[name]})
    return findings
