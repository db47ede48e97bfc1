"""Upper bounds on the optimum of one set, as a function of its start, in three forms.

They are in fixed point. A *bound* v on a set of m jobs means that its optimum is at most v + m,
in units of the last place, and less than that unless the set is empty. The m allows each job's
term to be rounded down. Throughout this package, `weight` is the list of the tanks in fixed point.

Each form has `at`, the bound at one start; `along`, the bounds at many; and `learn`, which takes
in a bound that was found later.
"""

from bisect import bisect_left
from typing import NamedTuple, TypeAlias


class Curvature(NamedTuple):
    """What the curvature bound needs to know of a set."""

    ratio: int  # At most its lowest w/p, in fixed point.
    longest: int  # At least its largest rate.
    length: int  # Its total rate.


_NO_CURVATURE = Curvature(0, 1, 1)  # It takes nothing off a chord.


class Chords:
    """Bounds at some rising starts, among them both ends of the range, and chords in between.

    The optimum is convex in the start, so it lies below any chord between two bounds on it.
    Given the set's curvature, we also know how far below (docs/pivot.md, "The curvature bound").
    """

    __slots__ = ("bounds", "curvature", "starts")

    def __init__(
        self, starts: list[int], bounds: list[int], curvature: Curvature | None = None
    ) -> None:
        self.starts, self.bounds, self.curvature = starts, bounds, curvature

    def at(self, t: int) -> int:
        """The bound at t: the chord, rounded up, less the curvature's margin, rounded down."""
        starts, bounds = self.starts, self.bounds
        i = bisect_left(starts, t, 1)
        a, b = starts[i - 1], starts[i]
        chord = bounds[i - 1] - (bounds[i - 1] - bounds[i]) * (t - a) // (b - a)
        if self.curvature is None:
            return chord
        ratio, longest, length = self.curvature
        x = b + longest
        xx, yy = x * x, (x + length) * (x + length)
        return chord - (t - a) * (b - t) * (yy - xx) * ratio // (2 * xx * yy)

    def along(self, times: list[int], delay: int) -> list[int]:
        """What `at` gives for some rising times, each put off by the delay.

        Most of a hard search is spent here, so each chord is worked out only once.
        """
        starts, bounds, found, i, b = self.starts, self.bounds, [], 1, -1
        ratio, longest, length = self.curvature or _NO_CURVATURE
        for t in times:
            t += delay
            if t > b:
                i = bisect_left(starts, t, i)
                if t == starts[i]:
                    found.append(bounds[i])
                    continue
                a, b, at_a = starts[i - 1], starts[i], bounds[i - 1]
                fall, x = at_a - bounds[i], b + longest
                xx, yy = x * x, (x + length) * (x + length)
                top, bottom = (yy - xx) * ratio, 2 * xx * yy
            found.append(at_a - fall * (t - a) // (b - a) - (t - a) * (b - t) * top // bottom)
        return found

    def learn(self, t: int, bound: int) -> None:
        """Take in a bound, if it is lower, and drop the neighbours that it makes useless."""
        if bound >= self.at(t):
            return
        starts, bounds = self.starts, self.bounds
        i = bisect_left(starts, t)
        if starts[i] == t:
            bounds[i] = bound
        else:
            starts.insert(i, t)
            bounds.insert(i, bound)
        while i + 2 < len(starts) and self._above_its_neighbours(i + 1):
            del starts[i + 1], bounds[i + 1]
        while i >= 2 and self._above_its_neighbours(i - 1):
            i -= 1
            del starts[i], bounds[i]

    def _above_its_neighbours(self, i: int) -> bool:
        """Whether bound i lies above the chord between the bounds on either side of it."""
        a, t, b = self.starts[i - 1 : i + 2]
        at_a, at_t, at_b = self.bounds[i - 1 : i + 2]
        return (b - a) * at_t > (b - t) * at_a + (t - a) * at_b


class Table:
    """A bound for each whole start of a short range."""

    __slots__ = ("bounds", "first")

    def __init__(self, first: int, bounds: list[int]) -> None:
        self.first, self.bounds = first, bounds

    def at(self, t: int) -> int:
        return self.bounds[t - self.first]

    def along(self, times: list[int], delay: int) -> list[int]:
        bounds, offset = self.bounds, delay - self.first
        if times[-1] - times[0] < len(times):  # They leave out no start.
            return bounds[times[0] + offset : times[-1] + offset + 1]
        return [bounds[t + offset] for t in times]

    def learn(self, t: int, bound: int) -> None:
        self.bounds[t - self.first] = min(bound, self.at(t))


class FixedOrder:
    """The rounded value of a set's only potential schedule, summed afresh at each start."""

    __slots__ = ("order", "p", "weight")

    def __init__(self, order: tuple[int, ...], p: list[int], weight: list[int]) -> None:
        self.order, self.p, self.weight = order, p, weight

    def at(self, t: int) -> int:
        p, weight, value = self.p, self.weight, 0
        for j in self.order:
            t += p[j]
            value += weight[j] // t
        return value

    def along(self, times: list[int], delay: int) -> list[int]:
        if len(self.order) > 1:
            return [self.at(t + delay) for t in times]
        if self.order:  # Most sides are this small.
            to_end, w = delay + self.p[self.order[0]], self.weight[self.order[0]]
            return [w // (t + to_end) for t in times]
        return [0] * len(times)

    def learn(self, t: int, bound: int) -> None:
        """Do nothing, since the value of a fixed order cannot be lowered."""


Bounds: TypeAlias = Chords | Table | FixedOrder
