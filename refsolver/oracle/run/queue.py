"""The cases that have no record yet."""

from collections import deque
from collections.abc import Iterator

from refsolver.oracle.cases.plan import Plan, Planned


class Queue:
    """The cases that wait for their turn.

    A case stays first until it is removed or set aside, so an interruption loses none.
    """

    def __init__(self, plan: Plan) -> None:
        self._waiting, self._extra_cases = deque(plan.cases()), plan.extra_cases()
        self._aside: list[Planned] = []
        self._total = self._left = sum(not planned.reason for planned in self._waiting)
        self.extra_cases_drawn = 0

    def first(self) -> Planned | None:
        """The next case. Extra cases are drawn one at a time, once no other is waiting."""
        if not self._waiting and (extra := next(self._extra_cases, None)):
            self._waiting.append(extra)
            self.extra_cases_drawn += 1
        return self._waiting[0] if self._waiting else None

    def remove_first(self) -> None:
        planned = self._waiting.popleft()
        if not planned.reason:
            self._left -= 1

    def set_first_aside(self) -> None:
        self._aside.append(self._waiting.popleft())

    def put_back(self) -> None:
        """Make the cases that were set aside the next again."""
        self._waiting.extendleft(reversed(self._aside))
        self._aside.clear()

    def rest(self) -> Iterator[Planned]:
        yield from self._aside
        yield from self._waiting

    def position(self) -> str:
        """The place of the first case, in words."""
        if self.extra_cases_drawn:
            return f"extra case {self.extra_cases_drawn}"
        return f"case {self._total - self._left + len(self._aside) + 1} of {self._total}"
