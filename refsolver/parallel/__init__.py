"""Run many tasks: here, in local processes, or on a Dask cluster."""

import contextlib
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass

from refsolver.parallel.chunks import Result, Task, share_out


@dataclass(frozen=True)
class Pool:
    """Where tasks run: in so many local `workers`, or on the Dask cluster at `scheduler`."""

    workers: int = 1
    scheduler: str | None = None

    @property
    def is_serial(self) -> bool:
        """Whether the tasks run one by one, in this process."""
        return self.scheduler is None and self.workers == 1

    def as_finished(
        self, function: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> Generator[tuple[int, Result]]:
        """Each task's index and result, as soon as it is known. Close it to stop the work.

        A task's RefsolverError is raised here. Any other failure of a worker is WorkerFailed.
        """
        if self.is_serial:
            yield from enumerate(map(function, tasks))
            return
        # Only now, so that serial work runs where there is no multiprocessing, as in Pyodide.
        from refsolver.parallel import cluster, processes

        with (
            processes.local_processes(min(self.workers, len(tasks)))
            if self.scheduler is None
            else cluster.dask_cluster(self.scheduler)
        ) as workers:
            yield from share_out(function, tasks, workers)

    def in_order(
        self, function: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> Generator[Result]:
        """The results in the order of the tasks."""
        early: dict[int, Result] = {}
        due = 0
        with contextlib.closing(self.as_finished(function, tasks)) as results:
            for index, result in results:
                early[index] = result
                while due in early:
                    yield early.pop(due)
                    due += 1
