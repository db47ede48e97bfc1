"""Follow a search that runs in this process."""

from refsolver.approximation import Approximation
from refsolver.cli.solving.task import Outcome, Task
from refsolver.formats import output
from refsolver.model import Instance
from refsolver.progress import Progress
from refsolver.solvers.best_known import BestKnown
from refsolver.solvers.budget import Budget

_JOBS_A_SECOND = 20_000  # A search that is quicker than this does not wait for a gap to show.


class Watcher:
    """Makes the attempts of this process, so as to show their progress and know their best."""

    def __init__(self, task: Task, progress: Progress, instances: int) -> None:
        self._task, self._progress = task, progress
        self._number, self._instances = 0, instances
        self._budget = Budget()

    def attempt(self, instance: Instance) -> Outcome:
        self._number += 1
        show = self._show if self._progress.on else None
        self._budget = Budget(self._task.time_limit, self._task.memory_limit, show)
        return self._task.attempt(instance, self._budget)

    def best(self, instance: Instance) -> Approximation:
        """The best that this process knows. What a worker had found is lost with the worker."""
        best = self._budget.best
        return (best if best and best.instance is instance else BestKnown(instance)).approximation()

    def _show(self, subproblems: int) -> None:
        if self._progress.is_due():
            text = f"instance {self._number:,} of {self._instances:,}: {subproblems:,} subproblems"
            best = self._budget.best
            if best and self._budget.seconds * _JOBS_A_SECOND > len(best.instance):
                text += f", gap {output.gap_text(best.gap())}"
            self._progress(text)
