import inspect
import os
import warnings
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, InputWarning, in_keywords
from ._pool import borrowed
from ._sources import file_fields, kind_of, matrix_fields, points_fields, weighted_edges
from ._worker import Worker

READING_OPTIONS = ("kind", "columns", "names", "sheet", "header", "no_edge", "decimal", "speed", "by")
#: These name a column of a file, or say that its own are meant. A list under such a keyword is a condition of the call.
COLUMN_OPTIONS = ("windows", "clusters", "skip_costs")
PACKAGE = os.path.dirname(__file__)


def warn(text: str) -> None:
    """From the line of the user's program that has led here."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_code.co_filename.startswith(PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, InputWarning, stacklevel=level)


def positions_of(stops: Sequence[Hashable], nodes: Sequence[Hashable]) -> list[int]:
    """Rising, and each once."""
    positions = {node: city for city, node in enumerate(nodes)}
    for stop in stops:
        if stop not in positions:
            raise InputError(f"the stop {stop!r} is no node of the graph", "vertex")
    return sorted({positions[stop] for stop in stops})


class Instance:
    """Cities and their costs. It is sent to a helper process once, and can then be used often.

    Give one of these, or the same without its keyword:

    - `points`: of the shape (n, 2) or (n, 3). Their `metric` is "exact" unless you name one of TSPLIB's.
    - `matrix`: square, with `inf` or a mask for a forbidden edge. If it is not symmetric, it goes from row to column.
      In a sparse matrix of SciPy, only the stored entries are edges. They go both ways if no pair is stored both ways,
      unless `directed` says otherwise.
    - `graph`: of networkx, with the costs in the attribute `weight`. City i is `nodes[i]`.
    - `file`: any that the command reads, with the command's defaults. See `read`.

    With `revisit`, cities may be passed again, so the costs become those of shortest paths. With `stops` too, only
    those must be visited: rows of an array, nodes of a graph, or a file's ids or names. They are then the instance's
    cities, in their former order, and `ids`, `labels` and `nodes` say which they were. The data are copied.
    """

    name: str
    dimension: int
    asymmetric: bool
    integral: bool
    #: The cities' names, a graph's own nodes, and a file's own ids, where there are such.
    labels: list[str] | None
    nodes: list[Hashable] | None
    ids: list[int] | None
    #: How a file was read, and what was assumed.
    read_as: str | None
    warnings: list[str]

    def __init__(
        self,
        source: Any = None,
        *,
        points: Any = None,
        matrix: Any = None,
        graph: Any = None,
        file: str | os.PathLike[str] | None = None,
        metric: str | None = None,
        asymmetric: bool | None = None,
        directed: bool | None = None,
        weight: str = "weight",
        revisit: bool = False,
        stops: Iterable[Hashable] | None = None,
        name: str | None = None,
        labels: Sequence[str] | None = None,
        fixed_edges: Iterable[Sequence[int]] | None = None,
        **reading: Any,
    ) -> None:
        self._handles: dict[Worker, int] = {}
        given = {"points": points, "matrix": matrix, "graph": graph, "file": file}
        kinds = [kind for kind, value in given.items() if value is not None]
        if len(kinds) + (source is not None) != 1:
            raise InputError("give just one of points, matrix, graph and file", "option")
        kind, data = (kinds[0], given[kinds[0]]) if kinds else (kind_of(source), source)
        for key in reading:
            if key not in READING_OPTIONS + COLUMN_OPTIONS or kind != "file":
                raise TypeError(f"unexpected keyword argument {key!r}")
        self.nodes = None
        chosen: list[Any] | None = None if stops is None else list(stops)
        if kind == "graph":
            self.nodes, edges = weighted_edges(data, weight)
            fields = {"edges": edges, "dimension": len(self.nodes)}
            directed, labels = data.is_directed(), labels or [str(node) for node in self.nodes]
            if chosen is not None:
                chosen = positions_of(chosen, self.nodes)
                self.nodes = [self.nodes[city] for city in chosen]
        elif kind == "points":
            fields = points_fields(data, metric)
        else:
            fields = matrix_fields(data) if kind == "matrix" else file_fields(data)
        if isinstance(reading.get("columns"), str):
            reading["columns"] = reading["columns"].split(",")
        self._fields: dict[str, Any] = {
            "op": "instance",
            "metric": metric,
            **fields,
            "asymmetric": asymmetric,
            "name": name,
            "labels": None if labels is None else [str(label) for label in labels],
            "fixed_edges": None if fixed_edges is None else [list(edge) for edge in fixed_edges],
            "reading": {
                "as": reading.pop("kind", None),
                **reading,
                "directed": directed,
                "revisit": revisit,
                "stops": chosen,
            },
        }
        with borrowed() as worker:
            self._handle_on(worker)
        for text in self.warnings:
            warn(f"{self.name}: {text}" if kind == "file" else text)

    def _handle_on(self, worker: Worker) -> int:
        """Sends it again to a worker that does not have it."""
        if worker not in self._handles:
            made = worker.request(self._fields)
            self._handles = {
                **{each: own for each, own in self._handles.items() if each.is_alive},
                worker: made["handle"],
            }
            self.name, self.dimension, self.labels = made["name"], made["dimension"], made.get("labels")
            self.asymmetric, self.integral = made["asymmetric"], made["integral"]
            self.ids = [int(each) for each in made["ids"]] if "ids" in made else None
            advice = made.get("advice", [])
            self.read_as = made.get("readAs") and in_keywords(made["readAs"], advice)[0]
            self.warnings = [in_keywords(text, advice)[0] for text in made["warnings"]]
        return self._handles[worker]

    def _costs(self) -> dict[str, Any]:
        with borrowed() as worker:
            costs: dict[str, Any] = worker.request({"op": "costs", "instance": self._handle_on(worker)})
        return costs

    @property
    def points(self) -> NDArray[np.float64] | None:
        """The cities' coordinates, if they have any."""
        points: NDArray[np.float64] | None = self._costs().get("points")
        return points if points is None or points[:, 2].any() else points[:, :2]

    @property
    def matrix(self) -> NDArray[np.float64] | None:
        """The costs, if they are held as a matrix."""
        return self._costs().get("matrix")

    def __len__(self) -> int:
        return self.dimension

    def __repr__(self) -> str:
        name = "" if self.name == "unnamed" else f"{self.name!r}, "
        return f"Instance({name}{self.dimension} cities, {'asymmetric' if self.asymmetric else 'symmetric'})"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handles": {}}

    def __del__(self) -> None:
        for worker, handle in getattr(self, "_handles", {}).items():
            worker.released.append(handle)


def read(file: str | os.PathLike[str], **options: Any) -> Instance:
    """Reads TSPLIB, tables, workbooks, JSON, maps or arrays. What had to be assumed comes as an `InputWarning`.

    The options are the command's: `metric`, `columns`, `names`, `sheet`, `header`, `no_edge`, `decimal`, `directed`,
    `revisit`, `stops`, `by`, `clusters`, `skip_costs`, `windows`, `speed`, and `kind` for its `--as`.
    """
    return Instance(file=file, **options)


def as_instance(source: Any, options: dict[str, Any]) -> Instance:
    """Takes the keywords that describe an instance out of `options`."""
    if isinstance(options.get("path"), str | os.PathLike):
        options["file"] = options.pop("path")
    names = (
        "points",
        "matrix",
        "graph",
        "file",
        "metric",
        "asymmetric",
        "directed",
        "weight",
        "revisit",
        "stops",
        "fixed_edges",
    )
    reading = [*READING_OPTIONS, *(name for name in COLUMN_OPTIONS if isinstance(options.get(name), int | str))]
    own = {name: options.pop(name) for name in (*names, *reading) if name in options}
    if not isinstance(source, Instance):
        return Instance(source, **own)
    if any(value is not None for value in own.values()):
        raise InputError(f"{next(iter(own))} describes an instance, but an Instance is given already", "option")
    return source
