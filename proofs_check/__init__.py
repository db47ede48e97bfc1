"""The paper's statements made executable, their algebra proved, and its errata (docs/proofs.md).

>>> from refsolver import Instance
>>> from proofs_check.statements import banned_interval
>>> banned_interval.check(Instance.from_columns(p=[2, 9], w=[12, 162])).status
'holds'
"""

from proofs_check.outcome import Counterexample, Outcome

__all__ = ["Counterexample", "Outcome"]
