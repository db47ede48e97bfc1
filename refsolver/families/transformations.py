"""The same fleet in another order, in larger numbers, or with a job of another scale."""

from refsolver.families.hard import level_with
from refsolver.families.ties import LARGEST, Draw, Pairs

# Sizes, in binary digits, at which a number or a product of two or three outgrows a common type.
_BITS = (8, 11, 15, 16, 17, 21, 22, 24, 25, 27, 31, 32, 33, 38, 43, 48, 53, 53)


def shuffled(draw: Draw, pairs: Pairs) -> Pairs:
    """The same jobs, in a random order."""
    result: Pairs = []
    for pair in pairs:
        result.insert(draw(0, len(result)), pair)
    return result


def reordered(draw: Draw, pairs: Pairs) -> Pairs:
    """The same jobs, mostly shuffled, and at times sorted one way or the other."""
    match draw(0, 7):
        case 0:
            return sorted(pairs)
        case 1:
            return sorted(pairs, reverse=True)
        case _:
            return shuffled(draw, pairs)


def _factor(draw: Draw, numbers: list[int], bits: int) -> int:
    """A multiplier that takes the largest of the numbers to about so many binary digits.

    At times it is a power of two, so that the numbers all end alike.
    """
    most = max(1, (2**bits - 1) // max(1, max(numbers, default=1)))
    return draw(most - most // 4, most) if draw(0, 5) else 2 ** (most.bit_length() - 1)


def _units(draw: Draw, pairs: Pairs) -> tuple[int, int]:
    """A random multiplier for the rates, and one for the tanks."""
    rate_bits, tank_bits = (_BITS[draw(0, len(_BITS) - 1)] for _ in range(2))
    return (
        _factor(draw, [p for p, _ in pairs], rate_bits),
        _factor(draw, [w for _, w in pairs], tank_bits),
    )


def rescaled(draw: Draw, pairs: Pairs) -> Pairs:
    """The same fleet in smaller units. From start 0, every tie and branch stays as it was."""
    time, fuel = _units(draw, pairs)
    return [(p * time, w * fuel) for p, w in pairs]


def rescaled_with_noise(draw: Draw, pairs: Pairs) -> Pairs:
    """The fleet rescaled, and nudged so that no common divisor brings the small numbers back."""
    time, fuel = _units(draw, pairs)
    rough_time, rough_fuel = min(time - 1, 1 + time // 2**20), min(fuel - 1, 1 + fuel // 2**20)
    return [
        (p * time - draw(0, rough_time), max(0, w * fuel - draw(0, rough_fuel))) for p, w in pairs
    ]


def with_near_ties(draw: Draw, pairs: Pairs) -> Pairs:
    """The fleet with tanks near LARGEST, nudged by up to one, so that ties become near-ties."""
    time = _units(draw, pairs)[0] if draw(0, 1) else 1
    fuel = _factor(draw, [w for _, w in pairs], LARGEST.bit_length())
    return [(p * time, max(0, w * fuel - draw(0, 1))) for p, w in pairs]


LARGER_NUMBERS = (rescaled, rescaled_with_noise, with_near_ties)


def lopsided(draw: Draw, pairs: Pairs) -> Pairs:
    """The fleet with one more job, which is far heavier, lighter, shorter or longer.

    The others stay as hard as they were, since the new job runs last or hardly delays them. Their
    tanks are cut down if there is no other room for it below LARGEST.
    """
    far = 10 ** draw(3, 12) * draw(1, 9)
    longest = max(p for p, _ in pairs)
    time = max(1, min(10 ** draw(0, 4), LARGEST // (len(pairs) * longest)))
    pairs = [(p * time, w) for p, w in pairs]
    total, heaviest = sum(p for p, _ in pairs), max(w for _, w in pairs) or 1
    shortest, other = min(p for p, _ in pairs), pairs[draw(0, len(pairs) - 1)]
    match draw(0, 5):
        case 0 | 1:  # It outweighs them.
            new = max(1, shortest // 10 ** draw(0, 3)), heaviest * max(far, 10**9 * draw(1, 9))
        case 2:  # It is next to nothing.
            pairs, new = [(p, w * far) for p, w in pairs], (draw(1, longest * time), draw(1, 9))
        case 3:  # It is very short, and its curve crosses theirs.
            factor = max(1, min(far, 2**52 // total, 2**52 // heaviest))
            pairs = [(p * factor, w * factor) for p, w in pairs]
            other = other[0] * factor, other[1] * factor
            new = level_with(other, draw(1, 3), draw(0, 100) * total * factor // 100)
        case 4:  # It is very long, and its curve crosses theirs.
            new = level_with(
                other, min(LARGEST, total * draw(2, 1000)), draw(0, 100) * total // 100
            )
        case _:  # It is very long and heavy, and runs last.
            rate = min(LARGEST, total * far)
            new = rate, rate * other[1] // other[0]
    divisor = max(new[1], *(w for _, w in pairs)) // LARGEST + 1
    return [(p, w // divisor) for p, w in [*pairs, new]]
