"""The mutants that no case catches, each with our argument that it is still correct."""

_BOTH = (
    "all((cut <= start for cut, _, _ in passed[-1:])) and all((start < at for _, at, _ in coming))"
)
_CUTS, _CROSSINGS = _BOTH.split(" and ")
_RANKING = "self.lead(j, best, t) or self.slope(j, best)"
_BAN_END = "self.crossing(j, i) + self.p[i]"

_BY_REASON = {
    "It changes a number that only the faults use.": [
        "Algorithm1.order: 0 -> 1",
        "Algorithm1.order: 0 -> -1",
        *(
            f"Algorithm1.follow: {change}{copy}"
            for change in (
                *("depth + 1 -> depth", "depth + 1 -> 1", "depth + 1 -> depth - 1"),
                *("1 -> 2", "1 -> 0"),
            )
            for copy in ("", " (2)")
        ),
        "AStar.order: end -> t (2)",
    ],
    "It adds the same to all that are compared, or a part in 2^600.": [
        "Algorithm1.solve: 0 -> 1",
        "Algorithm1.solve: 0 -> -1",
        "AStar.bound: 0 -> 1",
        "AStar.bound: 0 -> -1",
        "AStar.order: 0 -> 1",
        "AStar.order: 0 -> -1",
        "AStar.order: 0 -> 1 (2)",
        "AStar.order: 0 -> -1 (2)",
    ],
    "It breaks a tie another way. A job that ties with α and then overtakes it still has a cut.": [
        "Algorithm1.alpha: 0 -> -1",
        "Algorithm1.alpha: 0 -> -1 (2)",
        f"Algorithm1.alpha: ({_RANKING}) > 0 -> ({_RANKING}) >= 0",
        f"Algorithm1.alpha: {_RANKING} -> self.lead(j, best, t)",
        "Algorithm1.beats: value > best -> value >= best",
    ],
    "It splits around a shortest job, as the pivot method does.": ["Algorithm1.lead: j -> i (3)"],
    "It prunes no more than before, and whatever else it tries is a true schedule.": [
        "Algorithm1.cuts: at + self.p[j] -> at",
        f"Algorithm1.allows: {_BOTH} -> {_CUTS}",
        f"Algorithm1.allows: {_BOTH} -> {_CROSSINGS}",
        f"Algorithm1.allows: {_BOTH} -> {_CUTS} or {_CROSSINGS}",
        "Algorithm1.allows: -1 -> 1",
        "Algorithm1.allows: 1 -> 2",
        "Algorithm1.allows: 1 -> 0",
        "Algorithm1.allows: start < at -> start <= at",
        "AStar.may_start: False -> True",
        "AStar.may_start: False -> True (2)",
        "AStar.may_start: False -> True (3)",
        f"AStar.may_start: {_BAN_END} -> self.crossing(j, i)",
        f"AStar.may_start: {_BAN_END} -> self.p[i]",
        f"AStar.may_start: {_BAN_END} -> self.crossing(j, i) - self.p[i]",
        "AStar.may_start: i -> j (5)",
        "AStar.may_start: t >= self.crossing(j, i) -> t > self.crossing(j, i)",
        "AStar.order: j not in done and self.may_start(j, t, done, jobs[:place]) -> j not in done",
    ],
    "It only raises the upper bound.": [
        "AStar.bound: t + self.p[j] -> t",
        "AStar.bound: t + self.p[j] -> self.p[j]",
        "AStar.bound: t += self.p[j] -> pass",
        "AStar.bound: total // 2 -> total",
        "AStar.bound: total // 2 -> total * 2",
        "AStar.bound: 2 -> 1",
    ],
}
HARMLESS = {name: reason for reason, names in _BY_REASON.items() for name in names}
