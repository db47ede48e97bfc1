"""Solvers that the oracle must catch, and correct ones that it must pass.

`python gallery.py NAME` runs one as a program.
"""

import json
import sys
from functools import partial

from proofs_check.definitions import Truth
from proofs_check.errata.printed import algorithm1
from refsolver import Instance, Job, solve
from refsolver.dominance import dominates_locally, greedy_schedule


def ratio_rule(instance):
    jobs = instance.jobs
    return sorted(range(len(jobs)), key=lambda j: (-jobs[j].w / jobs[j].p, jobs[j].p))


def local_search(instance):
    jobs, order, improved = instance.jobs, ratio_rule(instance), True
    while improved:
        t, improved = 0, False
        for k in range(len(order) - 1):
            if dominates_locally(jobs[order[k + 1]], jobs[order[k]], t):
                order[k], order[k + 1], improved = order[k + 1], order[k], True
            t += jobs[order[k]].p
    return order


def doubles(instance):
    p, w = [float(job.p) for job in instance.jobs], [float(job.w) for job in instance.jobs]
    best = [(0.0, [])]
    for subset in range(1, 2 ** len(p)):
        members = [j for j in range(len(p)) if subset >> j & 1]
        end = sum(p[j] for j in members)
        before = {j: best[subset - 2**j] for j in members}
        best.append(max((value + w[j] / end, [*order, j]) for j, (value, order) in before.items()))
    return best[-1][1]


def misprinted(misprint, instance):
    return algorithm1(Truth(instance), [misprint])[1]


def misprinted_with_value(misprint, instance):
    value, order = algorithm1(Truth(instance), [misprint])
    return {"order": order, "value": str(value)}


def loses_duplicates(instance):
    return list({instance.jobs[j]: j for j in solve(instance).order}.values())


def wrong_above_20(instance):
    return solve(instance).order if len(instance) <= 20 else ratio_rule(instance)


def other_ties(instance):
    """Correct, but it sees the jobs backwards, and answers with the drop-out order."""
    best = solve(Instance(instance.jobs[::-1]), "paper")
    positions = [len(instance) - 1 - j for j in best.drop_out_order]
    return {"drop_out_order": positions, "value": float(best.value)}


def hangs(instance):
    while len(instance) > 1:
        pass
    return solve(instance).order


def floods(instance):
    while len(instance) > 1:
        print("0 " * 50_000)
    return solve(instance).order


def crashes(instance):
    if len(instance) > 2:
        raise RuntimeError("too many \x1b[31mjobs")
    return solve(instance).order


MISPRINTS = ("alpha in sum", "no t in term", "one job a rank", "zero to beat")
WRONG = {
    "ratio": ratio_rule,
    "greedy": greedy_schedule,
    "local-search": local_search,
    "doubles": doubles,
    **{name: partial(misprinted, name) for name in MISPRINTS},
    **{f"{name}, with value": partial(misprinted_with_value, name) for name in MISPRINTS[:2]},
    "reversed": lambda instance: solve(instance).drop_out_order,
    "loses-duplicates": loses_duplicates,
    "wrong-above-20": wrong_above_20,
    "crashes": crashes,
}
PROGRAMS = {**WRONG, "hangs": hangs, "floods": floods, "correct": other_ties}

if __name__ == "__main__":
    jobs = [Job(**job) for job in json.load(sys.stdin)["jobs"]]
    print(json.dumps(PROGRAMS[sys.argv[1]](Instance(jobs))))
