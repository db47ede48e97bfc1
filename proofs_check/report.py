"""The findings as a table, or as JSON."""

import json
from typing import Any

from proofs_check.errata import Erratum
from proofs_check.errata.readings import Difference
from proofs_check.findings import Finding, WrongResult
from proofs_check.outcome import Needs
from proofs_check.wording import NUMBERING, pairs_text
from refsolver.errors import printable
from refsolver.formats import instance_json
from refsolver.formats.output import markdown


def as_text(
    findings: list[Finding],
    errata: list[tuple[Erratum, Difference | None]],
    misprint: WrongResult | None,
    basis: str,
) -> str:
    algebra = any(finding.steps for finding in findings)
    header = ["Statement", "Claim", "Verdict", "Met on", "Cases", "By sympy", "In Coq"]
    rows = [
        [
            f.name,
            f.claim,
            f.verdict,
            f"{f.met:,}/{f.instances:,}" if f.instances else "-",
            f"{f.cases:,}" if f.instances else "-",
            f"{sum(map(bool, f.steps.values()))}/{len(f.steps)} steps" if f.steps else "-",
            ", ".join(f.coq) or "-",
        ]
        for f in findings
    ]
    formal = any(finding.proved for finding in findings)
    width = len(header) if algebra or formal else header.index("By sympy")
    lines = [markdown(header[:width], [row[:width] for row in rows]), "", basis]
    lines.append('"Met on" counts the instances that met the hypothesis in a way that could fail.')
    lines.append(NUMBERING)
    if algebra:
        lines.append("Steps by sympy hold for all inputs; --json gives each with its certificate.")
    if formal:
        lines.append("Coq checked the proofs just now, assuming only its library's real numbers.")
    else:
        lines.append("The proofs in Coq were not run; --formal runs them.")
    lines.append('"As corrected" refers to the errata, in docs/errata.md.')
    lines.append("With a FILE, --explain works one case of each of the paper's statements.")
    if vacuous := [f for f in findings if f.status == "vacuous"]:
        lines += ["", '"Vacuous" means that no instance gave it a case that could fail.']
        lines += [_what_it_needs(f.name, f.needs) for f in vacuous if f.needs]
    if misprint:
        lines += ["", f"Algorithm 1 is wrong as printed, on instance {misprint.instance}:"]
        lines.append(f"    printed: {misprint.printed}; corrected: {misprint.corrected}")
    if errata:
        lines += ["", "Errata, each run on its witness of (p, w) pairs:"]
    for erratum, difference in errata:
        lines += [f"  {erratum.place}, on {erratum.witness}", *_both_results(difference)]
    for f in findings:
        if f.counterexample:
            lines += ["", f"{f.name} is refuted: {f.counterexample.reason}"]
            lines.append(instance_json(f.counterexample.instance))
        if f.fault:
            lines.append(f"{f.name} has no verdict, as its checker failed {printable(f.fault)}")
        if f.proved is False:
            lines.append(f"{f.name}: not proved: the Coq build did not report it")
        if f.too_large:
            lines.append(f"{f.name} was not checked: {f.too_large}")
        lines += [f"{f.name}: not proved: {step}" for step, proof in f.steps.items() if not proof]
    return "\n".join(lines)


def _both_results(difference: Difference | None) -> list[str]:
    if difference is None:
        return ["    OVERTURNED"]
    setting = [f"    {difference.setting}"] if difference.setting else []
    return [*setting, f"    printed: {difference.printed}; corrected: {difference.corrected}"]


def _what_it_needs(name: str, needs: Needs) -> str:
    return f"{name} needs {needs.words}. Try {pairs_text(needs.example)}."


def as_json(
    findings: list[Finding],
    errata: list[tuple[Erratum, Difference | None]],
    misprint: WrongResult | None,
    basis: str,
) -> str:
    def statement(f: Finding) -> dict[str, Any]:
        found = f.counterexample
        return {
            "name": f.name,
            "claim": f.claim,
            "status": f.status,
            "verdict": f.verdict,
            "proved": bool(f.proved),
            "corrected": f.corrected,
            "coq": f.coq,
            "assumptions": f.assumptions,
            "fault": f.fault,
            "instances": f.instances,
            "instances_met": f.met,
            "cases": f.cases,
            "machine_checked": [{"step": s, "certificate": c} for s, c in f.steps.items()],
            "prose": f.prose,
            "too_large": f.too_large,
            "needs": f.needs.words if f.needs and f.status == "vacuous" else None,
            "reason": found and found.reason,
            "counterexample": found and json.loads(instance_json(found.instance)),
        }

    return json.dumps(
        {
            "basis": basis,
            "statements": [statement(finding) for finding in findings],
            "wrong_as_printed": misprint and misprint._asdict(),
            "errata": [
                {
                    "place": erratum.place,
                    "witness": [{"p": p, "w": w} for p, w in erratum.witness],
                    "confirmed": difference is not None,
                    "setting": difference and difference.setting,
                    "printed": difference and difference.printed,
                    "corrected": difference and difference.corrected,
                }
                for erratum, difference in errata
            ],
        }
    )
