"""A guard against properties that pass only because their hypothesis is never met."""

from functools import wraps

LEAST_FLEETS = 20
LEAST_SHARE = 0.1


def non_vacuous(test):
    """Fail a `@given` test of an `instance` if too few of its own examples pass its `assume`.

    At least 20 different fleets must, and a tenth of all those drawn. Some of them must start at
    0, and some later. `pytest -rP` shows the counts.
    """
    drawn, met = set(), set()
    body = test.hypothesis.inner_test

    @wraps(body)
    def counted(**arguments):
        drawn.add(arguments["instance"])
        body(**arguments)  # A false assumption raises.
        met.add(arguments["instance"])

    @wraps(test)
    def guarded(**arguments):
        drawn.clear()
        met.clear()
        test(**arguments)
        later = sum(instance.start > 0 for instance in met)
        count = f"met on {len(met)} of {len(drawn)} fleets, of which {later} start after 0"
        print(f"The hypothesis was {count}.")
        assert len(met) >= max(LEAST_FLEETS, LEAST_SHARE * len(drawn)), f"hardly met: {count}"
        assert 0 < later < len(met), f"one kind of start is untested: {count}"

    test.hypothesis.inner_test = counted
    return guarded
