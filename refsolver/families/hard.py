"""Instances in which many schedules come close to the best, so that the optimum is hard to reach.

K can be huge, so whoever needs a case that Algorithm 1 can finish must check. Seeded cases are
made from these, so a family's output for given draws must never change.
"""

from fractions import Fraction
from itertools import accumulate

from refsolver.families import ties
from refsolver.families.ties import Draw, Pairs


def any_scale(draw: Draw, most: int) -> int:
    """An integer from 1 to `most`, with every number of binary digits about as likely."""
    high = most >> draw(0, most.bit_length() - 1)
    return draw(high // 2 + 1, high)


def _rates(draw: Draw, n: int) -> list[int]:
    """n rates, in one of several patterns."""
    if draw(0, 11) == 0:  # Of wholly different sizes.
        return [any_scale(draw, 2**36) for _ in range(n)]
    longest = (5, 12, 30, 100, 100, 1000)[draw(0, 5)]
    match draw(0, 4):
        case 0:  # A few kinds.
            kinds = [draw(1, longest) for _ in range(draw(2, 5))]
            return [kinds[draw(0, len(kinds) - 1)] for _ in range(n)]
        case 1:
            return [any_scale(draw, longest) for _ in range(n)]
        case 2:  # Short ones and long ones.
            short, long = (1, longest // 5), (longest // 2, longest)
            return [draw(*(short if draw(0, 1) else long)) for _ in range(n)]
        case _:
            return [draw(1, longest) for _ in range(n)]


def _resolution(rates: list[int], start: int) -> int:
    """A w/p so large that rounding a weight moves a crossing by little."""
    return 32 * ((start + sum(rates)) // max(rates, default=1) + 1) ** 2


def level_with(other: tuple[int, int], p: int, t: int) -> tuple[int, int]:
    """The job of rate p whose curve meets the other job's at time t, but for rounding."""
    rate, tank = other
    t = max(t, 0)
    return p, tank * p * (p + t) // (rate * (rate + t))


def _after_first_job(rate: int, pairs: Pairs) -> Pairs:
    """A job of this rate that always ranks above the others, and then those."""
    return [(rate, rate * max(w * max(p, rate) // p**2 + 1 for p, w in pairs)), *pairs]


def meeting_loosely(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that meet near one time. The wider they spread, the smaller is K."""
    rates = _rates(draw, n)
    total = sum(rates) + 1
    meeting, spread = start + total * draw(10, 75) // 100, any_scale(draw, total)
    rate = any_scale(draw, max(rates, default=1))
    guide = rate, rate * _resolution(rates, start)  # A job whose curve all the others meet.
    return [level_with(guide, p, meeting + draw(-spread, spread)) for p in rates]


def meeting_closely(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that all but meet in one point, with rates to 100: K grows exponentially with n."""
    rates = [draw(1, 100) for _ in range(n)]
    meeting, spread = start + sum(rates) * draw(15, 60) // 100, any_scale(draw, 64)
    return [(p, p * max(1, 16 * (p + meeting) + draw(-spread, spread))) for p in rates]


def spread_rates(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Rates of every size, whose curves meet near one time, or the later the longer they are."""
    longest = 2 ** draw(6, 22)
    rates = [any_scale(draw, longest) for _ in range(n)]
    total = sum(rates)
    meeting, spread = start + any_scale(draw, total + 1), any_scale(draw, total + 1) // 8
    drift, guide = draw(0, 1) * draw(0, 4 * n), (longest, ties.LARGEST // 4)
    times = (meeting + p * drift // 8 + draw(-spread, spread) for p in rates)
    return [level_with(guide, p, t) for p, t in zip(rates, times, strict=True)]


def few_small_rates(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that all but meet, with a few small rates, so that many sets end at one time."""
    least, kinds = draw(1, 3), draw(3, 6)
    rates = [draw(least, least + kinds - 1) for _ in range(n)]
    meeting, spread = start + sum(rates) * draw(20, 70) // 100, draw(4, 48)
    return [(p, p * max(1, 64 * (p + meeting) + draw(-spread, spread))) for p in rates]


def overtaken_often(draw: Draw, n: int, start: int = 0) -> Pairs:
    """A few short jobs, which each long job overtakes near its own start.

    A short job then has a branch at about every second place in the schedule.
    """
    short_jobs = min(n, any_scale(draw, any_scale(draw, 1 + n // 3)))
    short = draw(1, 8)
    long = short + draw(1, 60)
    longest = long + draw(0, 1) * any_scale(draw, long)
    long_rates = [draw(long, longest) for _ in range(n - short_jobs)]
    opening = draw(0, 1) * draw(0, sum(long_rates))  # After a long first job, the rest weigh alike.
    start += opening
    guide = short, short * _resolution(long_rates, start)
    pairs = [
        level_with(guide, draw(1, short) if k else short, start + draw(0, sum(long_rates)))
        for k in range(short_jobs)
    ]
    # Long jobs that overtake a little early, up to a turn, and then a little late put the best
    # branch at the turn. The other way round, they put a valley there.
    turn, lean = draw(0, len(long_rates)), draw(-long // 4, long // 2)
    group, jitter = 1 + any_scale(draw, 3 if draw(0, 2) else n + 1), any_scale(draw, long)
    starts = list(accumulate(long_rates, initial=start))
    for k, p in enumerate(long_rates):
        middle = starts[k - k % group] + p * (group - 1) // 2 + (-lean if k < turn else lean)
        pairs.append(level_with(guide, p, middle + draw(-jitter, jitter)))
    return _after_first_job(opening, pairs)[:n] if opening else pairs


def chained_near_ties(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Jobs that each nearly tie with one just before, so there are choices to the very end."""
    rates = _rates(draw, n)
    reach, spread = draw(1, 4), any_scale(draw, 4 * max(rates, default=1))
    pairs = [(p, p * _resolution(rates, start)) for p in rates[:1]]
    for p, t in zip(rates[1:], accumulate(rates, initial=start), strict=False):
        other = pairs[-draw(1, min(reach, len(pairs)))]
        pairs.append(level_with(other, p, t + draw(-spread, spread)))
    return pairs


def exact_filling(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Short jobs of nearly one rate, which must fill the time before a long job most exactly.

    Two good fillings differ in many jobs, and every step from one to the other loses value.
    """
    least, kinds = 1 + any_scale(draw, 1 + n // 2), draw(2, 3)
    rates = [least + min(draw(0, kinds - 1), draw(0, kinds)) for _ in range(n)]
    opening = draw(1, 2 * sum(rates) + 1)
    meeting = start + opening + sum(rates) * draw(20, 70) // 100
    rates = [draw(meeting // 2 + 1, 3 * meeting) for _ in range(draw(1, 2))] + rates
    return _after_first_job(opening, [(p, p * (p + meeting)) for p in rates])[:n]


def nearly_equal_rates(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Large rates that hardly differ, so that curves cross although their w/p all but agree."""
    base = (ties.LARGEST >> draw(0, 1) * draw(0, 32)) * draw(500, 900) // 1000
    spread, guide = 1 + any_scale(draw, 32), (base, ties.LARGEST * draw(500, 900) // 1000)
    rates = [base + draw(0, spread) for _ in range(n)]
    meeting = start + sum(rates) * draw(10, 90) // 100
    return [(p, w + draw(0, 1)) for p, w in (level_with(guide, p, meeting) for p in rates)]


def late_meeting(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that meet in one point, so late or with rates so large that a float is too coarse."""
    long = draw(2**25, 2**26)
    if draw(0, 1):
        return _after_first_job(long, ties.concurrent(draw, n, start + long))[:n] if n else []
    rates = [long // n + draw(0, 4) for _ in range(n)]
    meeting = start + sum(rates[: draw(0, n)]) + draw(0, 1) * draw(0, 4)
    return [(p, p * (p + meeting)) for p in rates]


def in_sequence(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Several hard parts, one after another. A heuristic has to get them all right."""
    if n < 6:
        return meeting_loosely(draw, n, start)
    size = draw(3, min(n - 3, 3 + n // 3))
    early = (meeting_loosely, ties.crowded, ties.concurrent)[draw(0, 2)](draw, size, start)
    t = start + sum(p for p, _ in early)
    late = in_sequence(draw, n - size, t)
    lowest = min(Fraction(w, p * (p + t)) for p, w in early)
    factor = max(Fraction(w, p * (p + t)) for p, w in late) // (lowest or 1) + 1
    return [(p, w * factor) for p, w in early] + late


# A family that is listed several times is drawn more often.
FAMILIES = (
    *(meeting_loosely, meeting_loosely, meeting_loosely, few_small_rates, overtaken_often),
    *(chained_near_ties, exact_filling, nearly_equal_rates, late_meeting, in_sequence),
    *(ties.crowded, ties.concurrent, ties.duplicates),
)


def any_family(draw: Draw, n: int, start: int = 0) -> Pairs:
    """n jobs from any one of the families."""
    return FAMILIES[draw(0, len(FAMILIES) - 1)](draw, n, start)


def followed(draw: Draw, pairs: Pairs, more: int) -> Pairs:
    """These jobs, and more that run last: empty tanks, or a falling w/p with a rising p."""
    longest = any_scale(draw, max((p for p, _ in pairs), default=1))
    low = min((w * longest // max(p, longest) // p for p, w in pairs), default=0)
    if draw(0, 7) == 0:
        return pairs + [(any_scale(draw, 2 * longest), 0) for _ in range(more)]
    rates = sorted(draw(longest, 2 * longest) for _ in range(more))
    return pairs + [(p, p * (low - low * k // (2 * more))) for k, p in enumerate(rates)]


def embedded(draw: Draw, n: int, size: int, start: int = 0) -> Pairs:
    """n jobs with a hard part of `size` jobs anywhere among them. The others leave no choice."""
    before = (0, draw(0, n - size), n - size)[draw(0, 2)]
    longest = any_scale(draw, 100)
    rates = sorted(draw(1, longest) for _ in range(before))
    core = any_family(draw, size, start + sum(rates))
    high = max((w * max(p, longest) // p**2 + 1 for p, w in core), default=1)
    early = [(p, p * (high + high * (before - k) // n)) for k, p in enumerate(rates)]
    return early + followed(draw, core, n - size - before)
