"""Algorithm 1 with no fault but its arithmetic: every number is a double."""


def algorithm1_in_doubles(instance, divides_twice=False):
    p, w = [float(job.p) for job in instance.jobs], [float(job.w) for job in instance.jobs]

    def phi(j, t):
        return w[j] / p[j] / (p[j] + t) if divides_twice else w[j] / (p[j] * (p[j] + t))

    def crossing(i, j):
        return (w[j] * p[i] ** 2 - w[i] * p[j] ** 2) / (w[i] * p[j] - w[j] * p[i])

    def best(jobs, t):
        if not jobs:
            return 0.0, []
        a = max(jobs, key=lambda j: (phi(j, t), w[j] / p[j], -j))
        star = {j: crossing(a, j) for j in jobs if w[j] * p[a] > w[a] * p[j]}
        movers = sorted(star, key=lambda j: star[j] + p[j])
        found = -1.0, []
        for q in range(len(movers) + 1):
            left = movers[:q]
            start = t + sum(p[j] for j in left)
            if all(star[j] + p[j] <= start for j in left) and all(
                start < star[j] for j in movers[q:]
            ):
                before = best(left, t)
                after = best([j for j in jobs if j != a and j not in left], start + p[a])
                value = before[0] + w[a] / (start + p[a]) + after[0]
                if value > found[0]:
                    found = value, [*before[1], a, *after[1]]
        return found

    return best(list(range(len(p))), float(instance.start))[1]
