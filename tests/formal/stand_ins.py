"""Python code that takes the place of the proved program, for the tests that need no Coq."""

_ENUMERATE = """
jobs = [tuple(map(int, input().split())) for _ in range(int(input()))]
def later(order):
    _, *ends = accumulate((jobs[j][0] for j in order), initial=int(sys.argv[2]))
    return sum(Fraction(jobs[j][1], end) for j, end in zip(order, ends))
best = max(permutations(range(len(jobs))), key=later)
"""


def bounding_by(factor):
    """A program that prints an optimal order, or with --bound the optimum times this factor."""
    bound = f"later(best) * Fraction('{factor}')"
    return f"{_ENUMERATE}print({bound}) if '--bound' in sys.argv else print(*best)\n"


BY_ENUMERATION = bounding_by(1)
