"""The calls on one instance. Each takes an `Instance`, or whatever makes one, and the same conditions.

- `include`, `exclude`: pairs of cities that a tour must and must not join.
- `path`: True, or (start, end), of which either may be None. `salesmen`: their number, from `depot`.
- `before`: pairs of cities, of which the first is visited before the second, counted from `first`.
- `windows`: for each city, the earliest and latest beginning of its visit, with `service`, and a matrix of `times`.
- `clusters`: lists of cities, of each of which one is visited. `skip_costs`: for each city, what it costs to leave it
  out, or `inf`. For a file, either may name a column.
- `edge_class`: {"edges": pairs, "count": 2} or {"cost_at_least": 50, "count": (None, 3)}.
- `constraints`: a list of `Constraint`. `separate`: a function from a `Point` to such a list.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._errors import InputError
from ._instance import Instance, as_instance
from ._options import BoundOptions, Call, Conditions, SolveOptions
from ._pool import borrowed
from ._results import Bound, Solution, Verdict, filled
from ._sources import file_fields, numbers
from ._wire import in_snake_case

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack

METHODS = ("greedy", "quasi-greedy", "2-quasi-greedy", "cuts", "parity")
Certificate = Mapping[str, Any] | str | os.PathLike[str]


def certificate_bytes(given: Any) -> bytes:
    if isinstance(given, Bound | Solution):
        given = given.certificate
    if isinstance(given, str) and given.lstrip().startswith("{"):
        return given.encode()
    if isinstance(given, str | os.PathLike):
        return bytes(file_fields(os.path.abspath(given))["content"])
    if not isinstance(given, Mapping):
        raise InputError("there is no certificate; solve makes one only with certificate=True", "option")
    return json.dumps(given).encode()


def solution_of(instance: Instance, given: dict[str, Any]) -> Solution:
    certificate = json.loads(given["certificate"].tobytes()) if "certificate" in given else None
    names = instance.labels and [instance.labels[city] for city in given["tour"]]
    ids = instance.ids and [instance.ids[city] for city in given["tour"]]
    return filled(Solution, {**given, "certificate": certificate, "names": names, "ids": ids})


def solve(source: Any = None, **options: Unpack[SolveOptions]) -> Solution:
    """Finds a shortest tour and proves it, or gives the best tour and a bound once `time_limit` or `gap` is reached.

    `source` is an `Instance`, a file's path, a graph or an array; or give `points=` or `matrix=`. The conditions are
    `include`, `exclude`, `path`, `salesmen`, `depot`, `before`, `first`, `edge_class`, `constraints` and `separate`.
    `certificate=True` keeps the proof, and `resume` goes on from one. `progress` is True, or a function.
    `penalties` and `candidates`, pairs of cities, are hints: the proof still covers all edges.
    """
    own: dict[str, Any] = dict(options)
    instance = as_instance(source, own)
    if own.get("resume") is not None:
        own["resume"] = certificate_bytes(own["resume"])
    call = Call(own, SolveOptions)
    with borrowed() as worker:
        return solution_of(instance, call.request(worker, "solve", instance))


def lower_bound(
    source: Any = None,
    *,
    warm_start: Bound | ArrayLike | None = None,
    certificate: bool = False,
    **options: Unpack[BoundOptions],
) -> Bound:
    """Proves that no tour is shorter than the result's `bound`.

    `method` is one of `METHODS`, by default "cuts", and `effort` is "low", "normal" or "high". The source and the
    conditions are as for `solve`. A `warm_start` from a parent makes the run much shorter; it may also be an array of
    penalties. With a `cutoff` the run stops there, and can list the `eliminated`, `survivors` and `forced` edges.
    `certificate=True` fetches that at once.
    """
    own: dict[str, Any] = dict(options)
    instance = as_instance(source, own)
    call = Call(own, BoundOptions)
    parent = warm_start if isinstance(warm_start, Bound) else None
    given = None if parent or warm_start is None else {"penalties": numbers(warm_start, "the warm start")}
    with borrowed(parent) as worker:
        more = {"warm_start": parent._start_on(worker) if parent else given}
        bound = Bound(call.request(worker, "bound", instance, more), worker)
    if certificate:
        bound.detail("certificate")
    return bound


def verify(
    source: Any = None,
    certificate: Certificate | Bound | Solution | None = None,
    *,
    every_tour: bool = False,
    **options: Unpack[Conditions],
) -> Verdict:
    """Recomputes what a certificate claims, with none of the solver's code.

    `certificate` is a result's, or a file's path. `every_tour` fails one that has conditions, and conditions such as
    `before` fail one that does not hold for all the tours that obey them.
    """
    own: dict[str, Any] = dict(options)
    instance = as_instance(source, own)
    asked = {"every_tour": every_tour}
    call, data = Call(own, Conditions), certificate_bytes(certificate)
    with borrowed() as worker:
        return filled(Verdict, call.request(worker, "verify", instance, asked, certificate=data))


def tour_length(source: Any = None, tour: Sequence[int] | None = None, **options: Unpack[Conditions]) -> float:
    """The length of a tour. It is an `InputError` if that repeats or misses a city, or breaks a condition."""
    own: dict[str, Any] = dict(options)
    instance = as_instance(source, own)
    call = Call(own, Conditions)
    with borrowed() as worker:
        length: float = call.request(worker, "length", instance, tour=tour)
    return length


def is_one_source(given: Any) -> bool:
    """A list of rows of numbers is one, and any other list is several."""
    if not isinstance(given, Iterable) or isinstance(given, str) or hasattr(given, "shape") or hasattr(given, "edges"):
        return len(getattr(given, "shape", ())) != 3
    rows = given if isinstance(given, Sequence) else ()
    is_row = len(rows) > 0 and isinstance(rows[0], Sequence) and not isinstance(rows[0], str) and len(rows[0]) > 0
    return is_row and not isinstance(rows[0][0], Iterable)


def compare(
    sources: Any = None, methods: Iterable[str] = METHODS, **options: Unpack[BoundOptions]
) -> list[dict[str, Any]]:
    """Runs the methods on one instance or on a list of them. Gives one flat record a run, as `pandas.DataFrame` takes.

    Each has `instance`, `dimension`, `method`, `bound`, `value`, `status`, `iterations` and `seconds`. For TSPLIB's
    instances it also has `optimum`, `held_karp`, `below_optimum`, `above_held_karp` and `gap_closed`, as shares.
    """
    records = []
    names = [methods] if isinstance(methods, str) else list(methods)
    for number, source in enumerate([sources] if is_one_source(sources) else sources):
        own: dict[str, Any] = dict(options)
        instance = as_instance(source, own)
        call = Call(own, BoundOptions)
        for method in METHODS if names == ["all"] else names:
            with borrowed() as worker:
                summary = in_snake_case(call.request(worker, "summary", instance, {"method": method}))
            flat = {key: value for key, value in summary.items() if not isinstance(value, dict | list)}
            records.append({**flat, "instance": number if instance.name == "unnamed" else instance.name})
    return records
