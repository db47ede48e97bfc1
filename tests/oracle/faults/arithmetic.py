"""Algorithm 1 with numbers that are too narrow, or rounded, or compared with a tolerance."""

import struct
from fractions import Fraction
from functools import cmp_to_key

from tests.oracle.faults.algorithm1 import UNIT, Algorithm1, variant
from tests.oracle.faults.boundaries import LaterCrossings


def wrapped(number, bits):
    """What a signed integer of so many bits keeps."""
    return (number + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


def single(number):
    return struct.unpack("f", struct.pack("f", number))[0]


def significant(number, bits):
    """An integer, cut to so many leading binary digits."""
    spare = max(0, number.bit_length() - bits)
    return number >> spare << spare


def reading(column, keep):
    def __init__(self, instance):
        Algorithm1.__init__(self, instance)
        setattr(self, column, list(map(keep, getattr(self, column))))

    return variant(__init__=__init__)


def narrow(bits, *steps):
    def cut(step):
        return lambda *arguments: wrapped(getattr(Algorithm1, step)(*arguments), bits)

    return variant(**{step: cut(step) for step in steps})


def narrow_times(bits):
    return variant(term=lambda self, j, end: Algorithm1.term(self, j, wrapped(end, bits)))


def narrow_squares(bits):
    def offset(self, alpha, j):
        p, w = self.p, self.w
        return w[alpha] * wrapped(p[j] ** 2, bits) - w[j] * wrapped(p[alpha] ** 2, bits)

    return variant(offset=offset)


def rounded_in_one_place(bits):
    """Solvers that are exact but for one quantity, of which they keep so many binary digits."""

    def kept(top, bottom=1):
        return significant(top * UNIT // bottom, bits)

    def overtakers(self, alpha, jobs):
        ratio = {j: kept(self.w[j], self.p[j]) for j in jobs}
        return [cut for cut in Algorithm1.cuts(self, alpha, jobs) if ratio[cut[2]] > ratio[alpha]]

    def allows(self, start, passed, coming):
        return all(kept(cut) <= kept(start) for cut, _, _ in passed) and all(
            start < at and (kept(start) < kept(at) or not passed) for _, at, _ in coming
        )

    def tie_break(self, jobs, t):
        def key(j):
            p, w = self.p[j], self.w[j]
            return Fraction(w, p * (p + t)), kept(w, p), -j

        return max(jobs, key=key)

    def chains(self, alpha, jobs):
        """A job of α's own rate never overtakes it."""
        cuts = Algorithm1.cuts(self, alpha, jobs)
        return [cut for cut in cuts if kept(self.p[cut[2]]) != kept(self.p[alpha])]

    def slope_below(self, alpha, j):
        below = kept(self.w[j] * self.p[alpha]) - kept(self.w[alpha] * self.p[j])
        return -(-self.offset(alpha, j) * UNIT // (below or 1))

    in_floats_only = {
        "starts": variant(allows=allows),
        "tie-break": variant(LaterCrossings, alpha=tie_break),
        "chains": variant(cuts=chains),
    }
    return (in_floats_only if bits < 53 else {}) | {
        "overtakers": variant(cuts=overtakers),
        "divisor": variant(crossing=slope_below),
        "ends": variant(term=lambda self, j, end: self.w[j] * UNIT * UNIT // kept(end)),
        "terms": variant(term=lambda self, j, end: kept(self.w[j], end)),
        "memo-start": variant(key=lambda self, jobs, t: (jobs, kept(t))),
    }


def narrow_sort(bits):
    """The cut points are fractions, and are sorted by cross-multiplying."""

    def cuts(self, alpha, jobs):
        def compare(first, second):
            i, j = first[2], second[2]
            below_i, below_j = self.slope(i, alpha), self.slope(j, alpha)
            above_i = self.offset(alpha, i) + self.p[i] * below_i
            above_j = self.offset(alpha, j) + self.p[j] * below_j
            return wrapped(above_i * below_j, bits) - wrapped(above_j * below_i, bits)

        return sorted(Algorithm1.cuts(self, alpha, jobs), key=cmp_to_key(compare))

    return variant(cuts=cuts)


def rounded_lead(rounded, tolerance=0):
    def lead(self, i, j, t):
        a, b = (rounded(self.w[k] / (float(self.p[k]) * (self.p[k] + t))) for k in (i, j))
        return a - b if abs(a - b) > tolerance else 0

    return lead


def rounded_crossing(rounded):
    def crossing(self, alpha, j):
        p, q, w, v = map(float, (self.p[alpha], self.p[j], self.w[alpha], self.w[j]))
        return rounded((w * q * q - v * p * p) / (v * p - w * q))

    return crossing


def rounded_values(bits, above=0):
    def follow(self, branch, t, depth):
        value, order = Algorithm1.follow(self, branch, t, depth)
        return significant(value, bits) if len(self.p) > above else value, order

    return variant(follow=follow)


def fixed_point(places):
    return variant(term=lambda self, j, end: (self.w[j] << places) // end)


def must_gain(share=0, amount=0):
    return variant(beats=lambda _, value, best: value > best + best * share + UNIT * amount)


in_doubles = variant(
    LaterCrossings,
    lead=rounded_lead(float),
    slope=lambda self, i, j: float(self.w[i]) * self.p[j] - float(self.w[j]) * self.p[i],
    crossing=rounded_crossing(float),
    term=lambda self, j, end: self.w[j] / end,
)

FAULTS = {
    **{f"rates-in-{b}-bits": reading("p", lambda p, b=b: wrapped(p, b)) for b in (16, 32)},
    **{f"tanks-in-{b}-bits": reading("w", lambda w, b=b: wrapped(w, b)) for b in (16, 32)},
    "rates-in-floats": reading("p", lambda p: int(single(p))),
    "tanks-in-floats": reading("w", lambda w: int(single(w))),
    **{f"times-in-{b}-bits": narrow_times(b) for b in (16, 32)},
    **{f"phi-in-{b}-bits": narrow(b, "lead") for b in (32, 64, 128)},
    **{
        f"{place}-to-{b}-bits": solver
        for b in (24, 53)
        for place, solver in rounded_in_one_place(b).items()
    },
    **{f"ratios-in-{b}-bits": narrow(b, "slope") for b in (32, 64)},
    **{f"crossing-in-{b}-bits": narrow(b, "offset", "slope") for b in (32, 64, 128)},
    **{f"crossing-stored-in-{b}-bits": narrow(b, "crossing") for b in (16, 32, 64)},
    **{f"squares-in-{b}-bits": narrow_squares(b) for b in (32, 64)},
    **{f"cuts-sorted-in-{b}-bits": narrow_sort(b) for b in (64, 128)},
    "phi-in-floats": variant(lead=rounded_lead(single)),
    "phi-in-doubles": variant(lead=rounded_lead(float)),
    "phi-within-1e-9": variant(lead=rounded_lead(float, 1e-9)),
    "crossing-in-floats": variant(crossing=rounded_crossing(single)),
    "crossing-in-doubles": variant(crossing=rounded_crossing(float)),
    "crossing-less-1e-9": variant(
        crossing=lambda self, alpha, j: (
            Fraction(self.offset(alpha, j), self.slope(j, alpha)) - Fraction(1, 10**9)
        )
    ),
    "all-in-doubles": in_doubles,
    **{f"values-to-{b}-bits": rounded_values(b) for b in (24, 53, 64, 113, 150)},
    **{f"values-to-64-bits-above-{n}-jobs": rounded_values(64, n) for n in (20, 64)},
    **{f"values-to-{b}-places": fixed_point(b) for b in (32, 64, 128)},
    **{f"gains-below-1e-{k}-ignored": must_gain(share=Fraction(1, 10**k)) for k in (6, 9, 12)},
    "absolute-gains-below-1e-9-ignored": must_gain(amount=Fraction(1, 10**9)),
}
