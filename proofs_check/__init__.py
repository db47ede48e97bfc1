"""The paper's statements, tested and proved, and its errata (docs/proofs.md).

>>> from refsolver import Instance
>>> from proofs_check.statements import banned_interval
>>> banned_interval.check(Instance.from_columns(p=[2, 9], w=[12, 162])).status
'holds'
"""

from proofs_check.explaining import explain
from proofs_check.explanation import Explanation, WorkedStatement
from proofs_check.outcome import CheckerFault, Counterexample, Outcome
from proofs_check.verification import Verification, verify

__all__ = [
    "CheckerFault",
    "Counterexample",
    "Explanation",
    "Outcome",
    "Verification",
    "WorkedStatement",
    "explain",
    "verify",
]
