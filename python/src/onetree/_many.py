"""Many instances, each on the next free core."""

from __future__ import annotations

import itertools
import json
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sized
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._instance import Instance, as_instance
from ._options import BoundOptions, Call, SolveOptions
from ._pool import borrowed
from ._sources import numbers
from ._worker import Worker

MISSING = object()


@dataclass(frozen=True)
class Row:
    """One instance of `solve_many`. What a fault has left unknown is None, and `error` names the fault."""

    index: int
    #: The best tour's length, a bound on all, and whether they meet.
    length: float | None = None
    bound: float | None = None
    optimal: bool = False
    #: The given tour's length, and (tour_length - bound) / bound. Unless `optimal`, the true gap may be smaller.
    tour_length: float | None = None
    gap: float | None = None
    error: str | None = None
    tour: list[int] | None = field(default=None, repr=False)
    certificate: dict[str, Any] | None = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class BoundRow:
    """One instance of `bound_many`, as plain data. After a fault, only `index` and `error` are known."""

    index: int
    bound: float | None = None
    value: float | None = None
    status: str | None = None
    error: str | None = None
    #: With what cuts have lowered them by given back. There are two for each city if the instance is asymmetric.
    penalties: NDArray[np.float64] | None = field(default=None, repr=False)
    #: Pairs of cities, each with its share of the recent 1-trees and its reduced cost. None if there is no 1-tree.
    edges: NDArray[np.int32] | None = field(default=None, repr=False)
    usage: NDArray[np.float64] | None = field(default=None, repr=False)
    reduced_costs: NDArray[np.float64] | None = field(default=None, repr=False)


AnyRow = TypeVar("AnyRow", Row, BoundRow)
#: Makes an instance's row from its index, its keywords, its tour, and a helper.
Job = Callable[[int, Instance, dict[str, Any], Any, Worker], AnyRow]


def solved(index: int, instance: Instance, options: dict[str, Any], tour: Any, worker: Worker) -> Row:
    measure = None if tour is None else numbers(tour, "a tour")
    given = Call(options, SolveOptions).request(worker, "solve", instance, measure=measure)
    certificate = json.loads(given["certificate"].tobytes()) if "certificate" in given else None
    measured = given.get("tourLength"), given.get("tourGap"), given.get("tourError")
    return Row(index, given["length"], given["bound"], given["optimal"], *measured, given["tour"], certificate)


def bounded(index: int, instance: Instance, options: dict[str, Any], _: Any, worker: Worker) -> BoundRow:
    more = {"nearest": options.pop("nearest")}
    given = Call(options, BoundOptions).request(worker, "bound", instance, more)
    worker.released.append(given["handle"])
    nearest = given.get("nearest", {})
    arrays = [np.array(nearest[key]) if nearest else None for key in ("penalties", "ends", "usage", "reducedCosts")]
    return BoundRow(index, given["bound"], given["value"], given["status"], None, *arrays)


class Batch(Generic[AnyRow]):
    def __init__(self, job: Job[AnyRow], row: type[AnyRow], options: dict[str, Any]) -> None:
        self.job: Job[AnyRow] = job
        self.row: type[AnyRow] = row
        self.options = options
        self.jobs: Iterator[tuple[int, tuple[Any, Any]]] = iter(())
        self.kind: str | None = None
        self.rows: list[AnyRow] = []
        self.busy: set[Worker] = set()
        self.failure: BaseException | None = None
        self.lock = threading.Lock()

    def row_of(self, index: int, source: Any, tour: Any) -> AnyRow:
        own = {**self.options, **({self.kind: source} if self.kind else {})}
        instance = as_instance(None if self.kind else source, own)
        with borrowed() as worker:
            self.busy.add(worker)
            try:
                return self.job(index, instance, own, tour, worker)
            finally:
                self.busy.discard(worker)

    def work(self) -> None:
        try:
            while self.failure is None:
                with self.lock:
                    index, (source, tour) = next(self.jobs, (-1, (None, None)))
                if index < 0:
                    return
                if source is MISSING or tour is MISSING:
                    raise InputError(
                        f"there are {index} {'tours' if tour is MISSING else 'instances'}, but more of the other",
                        "count",
                    )
                try:
                    self.rows.append(self.row_of(index, source, tour))
                except InputError as error:
                    if error.code == "option":
                        raise
                    self.rows.append(self.row(index, error=str(error)))
        except BaseException as error:
            self.stop(error)

    def stop(self, cause: BaseException) -> None:
        self.failure = self.failure or cause
        for worker in list(self.busy):
            worker.interrupt()


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def solve_many(
    sources: Iterable[Any] | None = None,
    *,
    points: Iterable[Any] | None = None,
    matrices: Iterable[Any] | None = None,
    tours: Iterable[Any] | None = None,
    workers: int | None = None,
    progress: bool | Callable[[int], object] = False,
    **options: Any,
) -> list[Row]:
    """Solves each instance, on all cores, and measures the given tours against the optima. The rows are in order.

    Give `points`, of the shape (count, n, 2), or `matrices`, of (count, n, n), or a list of any sources. The sizes may
    differ. A tour counts from 0 or from 1, and may repeat its first city. A bad instance or tour gets a row with an
    `error`. The other options are those of `solve`, and `time_limit` is for each. A `progress` function gets the count
    of the rows that are done.
    """
    given = {None: sources, "points": points, "matrix": options.pop("matrix", matrices)}
    return run(Batch(solved, Row, options), given, tours, workers, progress)


def bound_many(
    sources: Iterable[Any] | None = None,
    *,
    points: Iterable[Any] | None = None,
    matrices: Iterable[Any] | None = None,
    nearest: int = 5,
    workers: int | None = None,
    progress: bool | Callable[[int], object] = False,
    **options: Any,
) -> list[BoundRow]:
    """Bounds each instance, on all cores, and gives labels for learning. The rows are in order, and can be pickled.

    A row's `edges` are each city's `nearest` ones by reduced cost, and all that the recent 1-trees used. The instances,
    `workers` and `progress` are as for `solve_many`, and the other options as for `lower_bound`.
    """
    given = {None: sources, "points": points, "matrix": options.pop("matrix", matrices)}
    return run(Batch(bounded, BoundRow, {**options, "nearest": nearest}), given, None, workers, progress)


def run(
    batch: Batch[AnyRow],
    given: dict[str | None, Any],
    tours: Iterable[Any] | None,
    workers: int | None,
    progress: bool | Callable[[int], object],
) -> list[AnyRow]:
    """`given` has the instances under the keyword that each is for, and None under the others."""
    kinds = [kind for kind, value in given.items() if value is not None]
    if len(kinds) != 1 or isinstance(given[kinds[0]], str | os.PathLike):
        raise InputError("give just one of points, matrices and a list of sources", "option")
    items = given[kinds[0]]
    if kinds[0] and len(getattr(items, "shape", (0, 0, 0))) == 2:
        raise InputError(f"a set of instances needs three axes, but has the shape {items.shape}", "count")
    if isinstance(items, Sized) and isinstance(tours, Sized) and len(items) != len(tours):
        raise InputError(f"there are {len(items)} instances, but {len(tours)} tours", "count")
    if workers is not None and workers < 1:
        raise InputError(f"workers must be a whole number from 1, not {workers}", "option")
    pairs = (
        zip(items, itertools.repeat(None)) if tours is None else itertools.zip_longest(items, tours, fillvalue=MISSING)
    )
    batch.jobs, batch.kind = enumerate(pairs), kinds[0]
    threads = [threading.Thread(target=batch.work, daemon=True) for _ in range(workers or usable_cores())]
    total = f" of {len(items)}" if isinstance(items, Sized) else ""
    report = (
        (
            lambda done: print(
                f"\r{done}{total} {'solved' if batch.row is Row else 'bounded'}", end="", file=sys.stderr, flush=True
            )
        )
        if progress is True
        else progress
    )
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            while thread.is_alive():
                thread.join(0.2)
                if report:
                    report(len(batch.rows))
    except BaseException as error:
        batch.stop(error)
        # A thread may have been about to send its request.
        for thread in threads:
            for _ in range(10 if thread.ident else 0):
                thread.join(0.05)
                batch.stop(error)
        raise
    finally:
        if progress is True:
            print(file=sys.stderr)
    if batch.failure:
        raise batch.failure
    return sorted(batch.rows, key=lambda row: row.index)
