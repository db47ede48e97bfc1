"""Record each fault's witness: the first conformance case that catches it, so a smallest one.

`python -m tests.oracle.faults [NAME...]` does so for the named faults, or for all.
"""

import json
import sys

from refsolver.oracle.cases import conformance_cases
from tests.oracle.faults import FAULTS, WITNESSES, first_catch, least_loss

recorded, cases = json.loads(WITNESSES.read_text()), conformance_cases(300)
for name in sys.argv[1:] or FAULTS:
    case = first_catch(FAULTS[name], cases, least_loss(name))
    recorded[name] = case and case.id
    print(f"{name}: {case.id}, {len(case.pairs)} jobs" if case else f"{name}: NOT CAUGHT")
WITNESSES.write_text(json.dumps({name: recorded.get(name) for name in FAULTS}, indent=1) + "\n")
