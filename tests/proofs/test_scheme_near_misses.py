"""The checkers of the approximation scheme can fail, on a wrong statement and on wrong code.

They also compare the statements with `scheme`, so a changed statement could be refuted merely for
differing from the code. Each near miss therefore names the reason for which it must be refuted.
"""

import re
from itertools import chain

import pytest

from proofs_check import samples, scheme
from proofs_check.statements import STATEMENTS, allowed_optimum, scheme_loss, set_count, step_count

CHECKS = {s.name: s.check for s in STATEMENTS}
true_unit, true_prefixes, true_cuts = scheme_loss.unit, scheme.prefixes, scheme.allowed_cuts


def prefixes_alone(truth, sides_of):
    return {frozenset(truth.jobs)} | {prefix for k in sides_of for prefix, _ in sides_of[k]}


NEAR_MISSES = {
    "Allowed optimum: jobs are numbered by falling p": (
        (allowed_optimum, "number", lambda truth, j: (-truth.p[j], j)),
        "is not allowed",
    ),
    "Allowed optimum: only the prefixes at the start": (
        (allowed_optimum, "times", lambda truth: {truth.start}),
        "is not allowed",
    ),
    "Allowed optimum: a candidate needs no suffix": (
        (allowed_optimum, "candidates", prefixes_alone),
        "is not allowed",
    ),
    "Allowed optimum: the code keeps one cut of a set": (
        (scheme, "allowed_cuts", lambda fleet: {s: c[:1] for s, c in true_cuts(fleet).items()}),
        "build other orders",
    ),
    "Set count: n - 1 prefixes": (
        (set_count, "most_prefixes", lambda n: max(1, n - 1)),
        r"has \d+ prefixes",
    ),
    "Set count: no more sets than one order has stretches": (
        (set_count, "most_candidates", lambda n: n * (n + 1) // 2 + 1),
        r"there are \d+ candidates",
    ),
    "Set count: the code drops the largest prefix": (
        (scheme, "prefixes", lambda *a: true_prefixes(*a)[:-1]),
        "other prefixes",
    ),
    "Scheme loss: the unit is ερ": (
        (scheme_loss, "unit", lambda truth, epsilon: len(truth.jobs) * true_unit(truth, epsilon)),
        "loses more than",
    ),
    "Scheme loss: the code takes the first cut": (
        (scheme, "units_from", lambda steps, start: 0),
        "the scheme returns",
    ),
    "Step count: n/ε steps": (
        (step_count, "most_steps", lambda n, epsilon: n / epsilon),
        r"has \d+ steps",
    ),
    "Step count: half as many steps": (
        (step_count, "most_steps", lambda n, epsilon: n * n / epsilon / 2),
        r"has \d+ steps",
    ),
    "Step count: the code takes the longer list": (
        (scheme, "best_of", lambda *lists: max(lists, key=len)),
        "is not its rounded value",
    ),
    "Step count: the code loses a unit at its step": (
        (scheme, "units_from", lambda steps, start: sum(step > start for step in steps)),
        "is not its rounded value",
    ),
}


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_the_near_miss_is_refuted_for_its_own_reason(monkeypatch, name):
    check, (change, reason) = CHECKS[name.partition(":")[0]], NEAR_MISSES[name]
    instances = chain(samples.tie_heavy_sample(0, 200), samples.grid())
    with monkeypatch.context() as patch:
        patch.setattr(*change)
        refutations = filter(None, (check(instance).counterexample for instance in instances))
        found = next(each for each in refutations if re.search(reason, each.reason))
    assert check(found.instance).status != "refuted"
