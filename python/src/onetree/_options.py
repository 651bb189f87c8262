"""The conditions and callbacks of a call, and their translation for the library."""

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._instance import Instance
from ._sources import numbers
from ._wire import snake
from ._worker import Worker


@dataclass(frozen=True)
class Constraint:
    """The sum of some coefficients along a tour keeps within the limits. A dictionary with these keys will do too.

    Give `terms`, rows of (u, v, coefficient); or `inside`, cities between which each edge counts 1; or `costs`, a
    second instance on the same cities or its matrix.
    """

    terms: Any = None
    costs: Any = None
    at_least: float | None = None
    at_most: float | None = None
    name: str | None = None
    inside: Iterable[int] | None = None


@dataclass(frozen=True, eq=False)
class Point:
    """What `separate` gets. Edge i goes from ends[i, 0] to ends[i, 1], in the share usage[i] of the recent 1-trees.

    For a tour, all usages are 1, the edges are in their order, and `tour` lists the cities.
    """

    ends: NDArray[np.int32]
    usage: NDArray[np.float64]
    tour: list[int] | None = None


@dataclass(frozen=True)
class Progress:
    """The best bound so far. A search also has its best `length` and its `nodes`, and a bound its `iterations`."""

    seconds: float
    bound: float
    length: float | None = None
    nodes: int | None = None
    iterations: int | None = None


Pairs = Iterable[Sequence[int]] | NDArray[Any]
Constraints = Iterable[Constraint | Mapping[str, Any]]
Count = int | tuple[int | None, int | None] | Mapping[str, int]


class Source(TypedDict, total=False):
    """As for `Instance`."""

    points: Any
    matrix: Any
    graph: Any
    file: str | os.PathLike[str]
    metric: str
    asymmetric: bool
    directed: bool
    weight: str
    revisit: bool
    stops: Iterable[Hashable]
    fixed_edges: Pairs


class Conditions(Source, total=False):
    include: Pairs | None
    exclude: Pairs | None
    edge_class: Mapping[str, Any] | None
    salesmen: int | Mapping[str, int] | None
    depot: int | None
    path: bool | tuple[int | None, int | None] | Mapping[str, int] | None
    before: Pairs | None
    first: int | None
    windows: Any
    service: Any
    times: Any
    speed: float
    clusters: Iterable[Iterable[int]] | str | int | None
    skip_costs: Any
    constraints: Constraints | None


class RunOptions(Conditions, total=False):
    method: str | None
    time_limit: float | None
    hurry_after: float | None
    seed: int | None
    separate: Callable[[Point], Constraints | None] | None
    progress: bool | Callable[[Progress], object] | None


class BoundOptions(RunOptions, total=False):
    effort: str | None
    iterations: int | None
    cutoff: float | None
    only: Pairs | None
    crossings: Iterable[Mapping[str, Any]] | None
    on_vertices: bool
    root: int | None
    special: int | Iterable[int] | None
    exact_degrees: int | None
    blossoms: Iterable[Mapping[str, Any]] | None
    step_rule: str | None
    reduced_costs: bool
    eliminated: bool
    survivors: bool
    forced: bool
    trials: Mapping[str, Any] | None


class SolveOptions(RunOptions, total=False):
    upper_bound: float | None
    initial_tour: Sequence[int] | NDArray[Any] | None
    penalties: Sequence[float] | NDArray[Any] | None
    candidates: Pairs | None
    gap: float | None
    certificate: bool
    resume: Mapping[str, Any] | str | os.PathLike[str] | None
    shard: tuple[int, int] | None
    threads: int | None
    most_open: int | None


def count_fields(count: Any) -> Any:
    """A number, or a pair of limits of which either may be None."""
    return dict(zip(("at_least", "at_most"), count, strict=True)) if isinstance(count, tuple | list) else count


def show_progress(progress: Progress) -> None:
    found = "" if progress.length is None else f"tour {progress.length:.10g}, "
    print(
        f"\r{progress.seconds:.1f} s: {found}bound {progress.bound:.10g}".ljust(60), end="", file=sys.stderr, flush=True
    )


class Call:
    """The options of one call. `allowed` is the class that lists its keywords."""

    def __init__(self, options: Mapping[str, Any], allowed: Any) -> None:
        for key in options:
            if key not in allowed.__optional_keys__:
                raise TypeError(f"unexpected keyword argument {key!r}")
        self.fields = {key: value for key, value in options.items() if value is not None}
        self.separate = self.fields.pop("separate", None)
        progress = self.fields.pop("progress", False)
        self.progress = show_progress if progress is True else progress
        if not all(callable(function) for function in (self.separate, self.progress) if function):
            raise InputError("separate must be a function, and progress a function or True", "option")
        # Second costs must stay on the worker for as long as the call.
        self._instances: list[Instance] = []
        self._constraints = self._with_instances(self.fields.pop("constraints", ()))
        self._translate_routing()
        for key in self.fields.keys() & {"windows", "service", "skip_costs"}:
            self.fields[key] = numbers(self.fields[key], key).tolist()
        times = self.fields.pop("times", None)
        self._times = times if times is None or isinstance(times, Instance) else Instance(matrix=times)
        if "penalties" in self.fields:
            self.fields["warm_start"] = {"penalties": numbers(self.fields.pop("penalties"), "the penalties")}

    def _translate_routing(self) -> None:
        fields = self.fields
        salesmen, depot, path = fields.get("salesmen"), fields.pop("depot", None), fields.get("path")
        if salesmen is None and depot is not None:
            raise InputError("a depot needs salesmen", "option")
        if isinstance(path, bool | np.bool_):
            fields["path"] = {} if path else None
        elif isinstance(path, tuple | list) and len(path) == 2:
            fields["path"] = {"start": path[0], "end": path[1]}
        if salesmen is not None and not isinstance(salesmen, Mapping):
            fields["salesmen"] = {"count": salesmen, "depot": 0 if depot is None else depot}
        if isinstance(counted := fields.get("edge_class"), Mapping):
            fields["edge_class"] = {**counted, "count": count_fields(counted.get("count"))}

    def _with_instances(self, constraints: Any) -> list[dict[str, Any]]:
        if isinstance(constraints, Constraint | Mapping):
            constraints = [constraints]
        listed = []
        for given in constraints:
            if not isinstance(given, Constraint | Mapping):
                raise InputError(f"a constraint must be a Constraint or a dictionary, not {given!r}", "option")
            own = {
                snake(key): value for key, value in (vars(given) if isinstance(given, Constraint) else given).items()
            }
            if own.get("costs") is not None:
                own["costs"] = own["costs"] if isinstance(own["costs"], Instance) else Instance(own["costs"])
                self._instances.append(own["costs"])
            listed.append(own)
        return listed

    @staticmethod
    def _on(worker: Worker, constraints: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [{**own, "costs": own["costs"]._handle_on(worker)} if own.get("costs") else own for own in constraints]

    def request(
        self, worker: Worker, op: str, instance: Instance, more: Mapping[str, Any] | None = None, **fields: Any
    ) -> Any:
        def listen(message: dict[str, Any]) -> dict[str, Any] | None:
            if "progress" in message:
                told = message["progress"]
                bound = told.get("bound", told.get("value"))
                self.progress(
                    Progress(told["seconds"], bound, told.get("length"), told.get("nodes"), told.get("iteration"))
                )
            if "separate" not in message:
                return None
            found = self.separate(Point(**message["separate"]))
            constraints = self._with_instances(() if found is None else found)
            if any(own.get("costs") for own in constraints):
                raise InputError(
                    "in Python, a constraint from separate must have terms or inside, and not costs", "option"
                )
            return {"constraints": constraints}

        options = {
            **self.fields,
            **(more or {}),
            "constraints": self._on(worker, self._constraints) or None,
            "times": None if self._times is None else self._times._handle_on(worker),
            "separate": self.separate and True,
            "progress": bool(self.progress) or None,
        }
        try:
            return worker.request(
                {"op": op, "instance": instance._handle_on(worker), "options": options, **fields}, listen
            )
        finally:
            if self.progress is show_progress:
                print(file=sys.stderr)
