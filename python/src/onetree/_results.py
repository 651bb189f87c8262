"""What the calls return. Cities count from 0."""

import json
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import WorkerError
from ._pool import borrowed
from ._wire import camel, in_snake_case
from ._worker import Worker

Edge = tuple[int, int]
Result = TypeVar("Result", "Solution", "Verdict")


def edges_of(table: NDArray[np.int32] | None) -> list[Edge] | None:
    return None if table is None else list(zip(*table.T.tolist(), strict=True))


def filled(kind: type[Result], given: dict[str, Any]) -> Result:
    own: dict[str, Any] = {field.name: given.get(camel(field.name)) for field in fields(kind)}
    return kind(**own)


@dataclass(frozen=True, repr=False)
class Solution:
    """The best tour found, and a bound on all. `status` is optimal, infeasible, time-limit, gap or partial."""

    #: Empty, with the length inf, if none was found. With several salesmen, the depot recurs.
    tour: list[int]
    length: float
    routes: list[list[int]]
    bound: float
    #: (length - bound) / |length|.
    gap: float
    optimal: bool
    status: str
    nodes: int
    trials: int
    seconds: float
    notes: list[str]
    #: The tour by the cities' names, where they have any.
    names: list[str] | None
    #: Plain data for `verify` and `json.dump`, if it was asked for.
    certificate: dict[str, Any] | None
    #: What the tour adds up to in each constraint.
    sums: list[float] | None
    #: Under `revisit`, every city on the way. With `stops`, by their ids.
    walk: list[int] | None
    #: For strokes, their `order` and those that are `reversed`.
    strokes: dict[str, list[int]] | None
    #: Under time windows, when each visit of `tour` begins.
    begins: list[float] | None = None
    #: Under skip costs, the cities that are left out, and the length without their costs.
    skipped: list[int] | None = None
    travel: float | None = None
    #: The tour by the instance's `ids`, where it has any, as a file or chosen stops do.
    ids: list[int] | None = None

    def __repr__(self) -> str:
        gap = "" if self.optimal or not self.tour else f", gap={self.gap:.2%}"
        found = f"length={self.length:.10g}, bound={self.bound:.10g}{gap}"
        return f"Solution({self.status!r}, {found}, {len(self.tour)} stops, {self.seconds:.2f} s)"


@dataclass(frozen=True, repr=False)
class Verdict:
    """What a certificate proves. It is true in a test only if it is `valid`."""

    valid: bool
    reason: str | None
    bound: float | None
    value: float | None
    #: It proves that its own tour, of this `length`, is a shortest one; or that there is no tour.
    optimal: bool
    length: float | None
    infeasible: bool
    #: The fields that narrow the tours which it speaks of, and those tours in words, by the instance's ids.
    conditions: list[str]
    holds_for: str | None

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        if not self.valid:
            return f"Verdict(invalid: {self.reason})"
        claim = "infeasible" if self.infeasible else f"{'optimal' if self.optimal else 'valid'}, bound={self.bound}"
        return f"Verdict({claim}, for {self.holds_for})"


class Bound:
    """A lower bound on every tour under the call's conditions. It can be another call's `warm_start`.

    Its cuts and candidates stay in the helper process until this object is dropped. A copy in another process, or
    one whose helper has ended, starts a run from its penalties alone, and has no `certificate` unless that was read.
    One whose `penalties` have been changed starts a run from those.
    """

    def __init__(self, given: dict[str, Any], worker: Worker) -> None:
        self._worker: Worker | None = worker
        self._handle: int = given["handle"]
        worker.residents.add(self)
        self._details: dict[str, Any] = {}
        self.method: str = given["method"]
        #: `value`, rounded up where costs are whole; inf if there is no tour.
        self.bound: float = given["bound"]
        self.value: float = given["value"]
        #: converged, optimal, cutoff, infeasible, iteration-limit or time-limit.
        self.status: str = given["status"]
        self.iterations: int = given["iterations"]
        self.seconds: float = given["seconds"]
        self.notes: list[str] = given["notes"]
        #: A lightest 1-tree, and the same as a tour if it is one.
        self.edges: list[Edge] = edges_of(given["edges"]) or []
        self.degrees: NDArray[np.int32] = given["degrees"]
        self.tour: list[int] | None = given.get("tour")
        #: A free edge that the recent 1-trees disagree about.
        self.branch_edge: Edge | None = tuple(given["branchEdge"]) if "branchEdge" in given else None
        self.root: int = given["root"]
        self.special: int | None = given.get("special")
        self.specials: list[int] | None = given.get("specials")
        self.penalties: NDArray[np.float64] = np.array(given["penalties"])
        self._own_penalties: bytes = self.penalties.tobytes()
        #: The call's own in their order, and then the lazy ones in use, each with its `multiplier`.
        self.constraints: list[dict[str, Any]] = in_snake_case(given.get("constraints", []))
        #: Each of these is None unless it was asked for.
        self.reduced_costs: NDArray[np.float64] | None = given.get("reducedCosts")
        self.eliminated: list[Edge] | None = edges_of(given.get("eliminated"))
        self.survivors: list[Edge] | None = edges_of(given.get("survivors"))
        self.forced: list[Edge] | None = edges_of(given.get("forced"))
        self.trials: list[list[float]] | None = given.get("trials")

    def detail(self, name: str) -> Any:
        """Fetches cuts, parity_cuts, precedence_cuts, crossings, candidates, phases, second_class or steps."""
        if name not in self._details:
            with borrowed(self) as worker:
                if worker is not self._worker:
                    raise WorkerError(f"the helper process that held the {name} of this bound is out of reach")
                found = worker.request({"op": "detail", "bound": self._handle, "name": camel(name)})
            self._details[name] = json.loads(found.tobytes()) if name == "certificate" else in_snake_case(found)
        return self._details[name]

    @property
    def certificate(self) -> dict[str, Any]:
        """Plain data for `verify` and `json.dump`."""
        certificate: dict[str, Any] = self.detail("certificate")
        return certificate

    def _start_on(self, worker: Worker) -> Any:
        is_as_made = worker is self._worker and np.asarray(self.penalties).tobytes() == self._own_penalties
        return self._handle if is_as_made else {"penalties": self.penalties, "root": self.root}

    def __repr__(self) -> str:
        run = f"{self.iterations} iterations, {self.seconds:.2f} s"
        return f"Bound({self.bound:.10g}, method={self.method!r}, status={self.status!r}, {run})"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_worker": None}

    def __copy__(self) -> "Bound":
        return self

    def __deepcopy__(self, memo: object) -> "Bound":
        return self

    def __del__(self) -> None:
        if self._worker:
            self._worker.released.append(self._handle)
