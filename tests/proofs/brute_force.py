"""What the definitions say of fleets too large to list every permutation. No lemma is used."""

from refsolver import Instance, solve


def potential_schedules(truth, jobs, start):
    """Grow them a job at a time, since a violation stays one whatever runs later."""
    found = [truth.schedule((), start)]
    for _ in jobs:
        orders = ((*s.order, j) for s in found for j in jobs if j not in s.order)
        found = [s for order in orders if (s := truth.schedule(order, start)).potential]
    return found


def possible_starts(truth, job, jobs, start):
    """Every time at which `job` can start, in any order of `jobs`."""
    times = {start}
    for other in set(jobs) - {job}:
        times |= {t + truth.p[other] for t in times}
    return times


def greedy(truth, jobs, start):
    """The order that always runs the top-ranked job next."""
    if not jobs:
        return []
    top = truth.top(jobs, start)
    return [top, *greedy(truth, set(jobs) - {top}, start + truth.p[top])]


def optimum(instance, start):
    """An optimal solution for the same jobs from `start`, by the dynamic program over subsets."""
    return solve(Instance(instance.jobs, start), "subset-dp")
