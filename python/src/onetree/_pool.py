"""The helper processes. Each call borrows one, so calls from several threads run side by side."""

import atexit
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ._errors import InputError, WorkerError
from ._worker import Resident, Worker

# Each takes some 100 MB, so all but one end once they have been idle for this long.
IDLE_SECONDS = 2.0


class Pool:
    def __init__(self) -> None:
        # A worker to the thread that has it, or None.
        self.borrowers: dict[Worker, int | None] = {}
        self.changed = threading.Condition()
        # A thread goes back to its latest worker if that is free, as it has the thread's instances.
        self.latest = threading.local()
        self.returned_at: dict[Worker, float] = {}
        self.timer: threading.Timer | None = None

    def take(self, resident: Resident | None) -> Worker:
        me, latest = threading.get_ident(), getattr(self.latest, "worker", None)
        with self.changed:
            # A call from within `separate` cannot wait for the worker that has called it.
            while (wanted := resident._worker if resident else None) and wanted.is_alive:
                if self.borrowers.get(wanted) in (None, me):
                    break
                self.changed.wait()
            idle = [worker for worker, borrower in self.borrowers.items() if borrower is None]
            for worker in sorted(idle, key=lambda each: (each is not wanted, each is not latest)):
                if worker.is_alive:
                    self.borrowers[worker] = me
                    return worker
                self.end(worker)
            worker = Worker()
            self.borrowers[worker] = me
            return worker

    def give_back(self, worker: Worker) -> None:
        self.latest.worker = worker
        with self.changed:
            if worker in self.borrowers:
                self.borrowers[worker], self.returned_at[worker] = None, time.monotonic()
            self.changed.notify_all()
            self.plan_thinning()

    def end(self, worker: Worker) -> None:
        self.borrowers.pop(worker, None)
        self.returned_at.pop(worker, None)
        worker.close()

    def plan_thinning(self) -> None:
        if self.timer is None and len(self.borrowers) > 1:
            self.timer = threading.Timer(IDLE_SECONDS / 2, self.thin_out)
            self.timer.daemon = True
            self.timer.start()

    def thin_out(self) -> None:
        """Ends the workers that have long been idle. The one that was used last takes over their results."""
        with self.changed:
            idle = [worker for worker, borrower in self.borrowers.items() if borrower is None]
            heir = max(idle, key=self.returned_at.__getitem__, default=None)
            for worker in idle:
                if heir and worker is not heir and time.monotonic() - self.returned_at[worker] >= IDLE_SECONDS:
                    # One whose results cannot be moved stays, unless it has died.
                    with suppress(InputError, WorkerError):
                        if worker.is_alive:
                            worker.hand_over(heir)
                        self.end(worker)
            self.timer = None
            self.plan_thinning()


_pool = Pool()


@contextmanager
def borrowed(resident: Resident | None = None) -> Iterator[Worker]:
    """Lends the worker that holds the `resident`, or another if that is gone."""
    pool = _pool
    worker = pool.take(resident)
    try:
        yield worker
    finally:
        pool.give_back(worker)


def close() -> None:
    """Ends the helper processes, to free their memory. Later calls start new ones. It runs when Python exits."""
    with _pool.changed:
        workers = list(_pool.borrowers)
        _pool.borrowers.clear()
        _pool.returned_at.clear()
    for worker in workers:
        worker.close()


def _start_afresh() -> None:
    """After a fork, the workers belong to the parent, and the locks may be held by threads that are not here."""
    global _pool
    inherited, _pool = _pool, Pool()
    for worker in inherited.borrowers:
        worker.forget()


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)
