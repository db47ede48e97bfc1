"""Find hints and a good order for a line, and have the kernel decide with them.

Nothing here needs trust. A fault can cost only time, or leave a line with no verdict.
"""

import contextlib
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

from proofs_check import kernel
from proofs_check.formal.running import limited, write_hints
from proofs_check.lines import Given
from refsolver.approximation import Approximation
from refsolver.errors import LimitReached, WorkerFailed
from refsolver.model import Instance, Solution
from refsolver.solvers import solve_within
from refsolver.solvers.best_known import BestKnown
from refsolver.solvers.budget import Budget
from refsolver.solvers.provable import provable_within

_LONGEST_WAIT = 2_000_000  # Seconds. The system takes no longer time-out.
_TICK = 0.1
_MOST_SEARCHES = 10  # For a bound, on one line.

Found = Solution | Approximation


class Settings(NamedTuple):
    """The proved program, and the options of `verify`."""

    program: Path
    gap: Fraction | None
    time_limit: float | None
    memory_limit: int | None


def ask_kernel(
    given: Given, settings: Settings, progress: Callable[[str], None], keep: Path | None = None
) -> tuple[Found, kernel.Verdict]:
    """refsolver's answer, and the kernel's verdict, which is "confirmed" or "differs".

    The hints are saved as `keep`, with the ending that the kernel looks for. Raises LimitReached
    or WorkerFailed if there is no verdict.
    """
    try:
        with tempfile.TemporaryDirectory(prefix="proofs_check-") as folder:
            return _Feeder(given, settings, progress, Path(folder), keep).run()
    except OSError as error:
        why = f"{error.strerror or error}; TMPDIR says where its input goes"
        raise WorkerFailed(f"the proved solver could not be run: {why}") from None


class _Feeder:
    """The searches for one line. Each writes its hints to a file in the folder."""

    def __init__(
        self,
        given: Given,
        settings: Settings,
        progress: Callable[[str], None],
        folder: Path,
        keep: Path | None,
    ) -> None:
        self._line, self._asked_gap = given.line, given.asked_gap
        self._settings, self._progress, self._keep = settings, progress, keep
        self._fleet = Instance.from_columns(p=given.line.p, w=given.line.w, start=given.line.start)
        limits = settings.time_limit, settings.memory_limit
        self._budget = Budget(*limits, lambda _: progress("refsolver is solving"))
        self._sets, self._with_levels = folder / "sets", folder / "levels and sets"
        self._sets.touch()
        self._budget.take_hints = partial(write_hints, self._sets)

    def run(self) -> tuple[Found, kernel.Verdict]:
        claims, gap = self._line.claims, self._settings.gap
        bounds = [claim.most for claim in claims if claim.kind == "bound"]
        if any(claim.kind in ("value", "order") for claim in claims) or not (bounds or gap):
            found = solve_within(self._fleet, "pivot", self._budget)
            return found, self._decide(found)
        if bounds:
            return self._for_bound(min(bounds))
        assert gap is not None
        return self._narrow(provable_within(self._fleet, gap, self._budget), gap)

    def _for_bound(self, bound: Fraction) -> tuple[Found, kernel.Verdict]:
        """Search until our own bound is as low as this one, or our order beats it."""
        self._progress("valuing the order")
        verdict = kernel.decide(self._line, None)
        if verdict.status == "differs":
            quick = BestKnown(self._fleet).approximation()
            return quick, kernel.decide(self._line, None, quick.order)
        gap = self._asked_gap
        if not (gap and 0 < gap < 1):
            gap = 1 - verdict.low / bound if verdict.low < bound else Fraction(1, 10**30)
        try:
            found = provable_within(self._fleet, gap, self._budget, bound)
            if found.value > bound:
                if (verdict := kernel.decide(self._line, None, found.order)).status == "differs":
                    return found, verdict
            return self._narrow(found, 1)
        except LimitReached as error:
            if error.best:
                verdict = kernel.decide(self._line, None, error.best.order)
                if verdict.status == "differs":
                    return error.best, verdict
            raise

    def _narrow(self, found: Found, gap: Fraction | int) -> tuple[Found, kernel.Verdict]:
        """Ask the kernel. While it has no verdict, search again for a quarter of the last gap.

        The last search is for the optimum, which decides every claim. It must come after a fixed
        number of them, since a faulty search could claim any gap and never improve its hints.
        """
        for searches in count(1):
            if (verdict := self._decide(found, gap)).status != "no verdict":
                break
            assert isinstance(found, Approximation)
            self._budget.memory = 0  # The last search is freed.
            if found.gap > 0 and searches < _MOST_SEARCHES:
                found = provable_within(self._fleet, found.gap / 4, self._budget)
            else:
                found = solve_within(self._fleet, "pivot", self._budget)
        return found, verdict

    def _decide(self, found: Found, gap: Fraction | int = 1) -> kernel.Verdict:
        """The kernel's verdict, with the hints of the search that found this."""
        budget, bound_only = self._budget, isinstance(found, Approximation)
        hints = self._add_levels() if bound_only else self._sets
        if self._keep:
            for ending in ".bound", ".solve":
                self._keep.with_suffix(ending).unlink(missing_ok=True)
            shutil.copyfile(hints, self._keep.with_suffix(".bound" if bound_only else ".solve"))
        left = max(budget.time_limit - budget.seconds, 0)
        with (
            limited(self._settings.program, budget.time_limit, budget.memory_limit) as command,
            _ticking(partial(self._progress, "the proved solver is at work")),
        ):
            run = kernel.Run(command, hints, bound_only, left if left < _LONGEST_WAIT else None)
            return kernel.decide(self._line, run, found.order, gap)

    def _add_levels(self) -> Path:
        """The hints for a bound: a line with the scale and the levels, and then the others."""
        best = self._budget.best
        assert best is not None
        write_hints(self._with_levels, [[1 << best.shift, *best.levels]])
        with open(self._with_levels, "ab") as hints, open(self._sets, "rb") as sets:
            shutil.copyfileobj(sets, hints)
        return self._with_levels


@contextlib.contextmanager
def _ticking(tick: Callable[[], None]) -> Iterator[None]:
    """Call `tick` now and then, from another thread, while the block runs."""
    done = threading.Event()

    def repeat() -> None:
        while not done.wait(_TICK):
            tick()

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
