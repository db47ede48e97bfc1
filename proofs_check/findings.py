"""Gather the evidence on each statement: enumeration, algebra, Coq, and a test of the code."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from proofs_check import formulas
from proofs_check.definitions import truth_of
from proofs_check.errata import PSEUDOCODE
from proofs_check.only_in_coq import ONLY_IN_COQ
from proofs_check.outcome import ENUMERABLE, CheckerFault, Counterexample, Needs, Outcome
from proofs_check.statements import STATEMENTS
from refsolver import Instance, LimitReached

ENOUGH = 20  # In a general run, a hypothesis must be met on at least so many instances.


@dataclass
class Finding:
    """The evidence on one statement, which is one row of the report."""

    name: str
    claim: str
    prose: str
    """The steps of its proof that no machine checked in this run."""
    instances: int = 0
    met: int = 0
    """The instances on which the hypothesis was met."""
    cases: int = 0
    counterexample: Counterexample | None = None
    too_large: str | None = None
    steps: dict[str, str | None] = field(default_factory=dict)
    """Each step of the algebra with its certificate, or None where the prover found none."""
    least_met: int = 0
    """If the hypothesis was met on fewer instances than this, it is "hardly met"."""
    needs: Needs | None = None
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
        """The worst that was found, or else "holds" or "vacuous"."""
        if self.counterexample:
            return "refuted"
        if self.fault:
            return "checker failed"
        if None in self.steps.values() or self.proved is False:
            return "unproved"
        if self.too_large:
            return "too large"
        if self.met < self.least_met:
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


class WrongResult(NamedTuple):
    """What Algorithm 1 returns on the instance of this number, as printed and as corrected."""

    instance: int
    printed: str
    corrected: str


def first_misprint(instances: Iterable[Instance]) -> WrongResult | None:
    """The first wrong result of the printed pseudocode, among the instances that we can list."""
    for number, instance in enumerate(instances, start=1):
        if len(instance) <= ENUMERABLE and (difference := PSEUDOCODE.reading(truth_of(instance))):
            return WrongResult(number, difference.printed, difference.corrected)
    return None


def on_instances(instances: Iterable[Instance], progress: Callable[[str], None]) -> list[Finding]:
    """Run every checker on every instance."""
    findings = [
        Finding(s.name, s.claim, s.prose, needs=s.needs, coq=s.coq, corrected=s.corrected)
        for s in STATEMENTS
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


def on_code() -> Finding:
    """Compare refsolver's φ and t* with the formulas that the algebra speaks of."""
    finding = Finding("Code", "phi and crossing_time are the formulas", "-")
    try:
        for counterexample in formulas.compare_with_code():
            finding.add(Outcome(0 if counterexample else 1, counterexample))
    except Exception as error:
        finding.fault = f"{type(error).__name__}: {error}"
    return finding


def in_general(instances: Iterable[Instance], progress: Callable[[str], None]) -> list[Finding]:
    """Run every checker on the built-in instances, enough of which must meet each hypothesis."""
    findings = on_instances(instances, progress)
    for finding in findings:
        finding.least_met = ENOUGH
    return findings


def add_algebra(findings: list[Finding], progress: Callable[[str], None]) -> None:
    """Have sympy prove the steps of each statement. Raises ImportError if it is missing."""
    from proofs_check.algebra import certificates

    for finding in findings:
        progress(f"algebra: {finding.name}")
        finding.steps = certificates(finding.name)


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
