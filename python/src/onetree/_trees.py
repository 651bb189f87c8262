"""Lightest spanning trees with exact counts on classes of edges: Glover and Novick's algorithm."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ._errors import InputError
from ._options import Count, count_fields
from ._pool import borrowed
from ._sources import is_graph, numbers


@dataclass(frozen=True)
class Tree:
    """A lightest spanning forest with the counts, or the `reason` why there is none."""

    feasible: bool
    weight: float | None = None
    #: The edges as pairs of vertices, and their positions among those that were given.
    edges: list[tuple[Hashable, Hashable]] | None = None
    indices: list[int] | None = None
    k1: int | None = None
    k2: int | None = None
    #: 1 for a spanning tree; more where the graph is not connected.
    components: int | None = None
    reason: str | None = None
    #: If `counts` or `degrees` were given: the edges of each class, and those at each of the vertices.
    counts: dict[int, int] | None = None
    degrees: dict[Hashable, int] | None = None


def rows_of(graph: Any, weight: str, edge_class: str) -> tuple[list[Hashable], list[Sequence[Any]]]:
    if is_graph(graph):
        rows: list[Sequence[Any]] = [
            (u, v, data.get(weight), data.get(edge_class, 0)) for u, v, data in graph.edges(data=True)
        ]
        return list(graph.nodes), rows
    rows = [(*row, 0) if len(row) == 3 else row for row in (graph.tolist() if hasattr(graph, "tolist") else graph)]
    if any(len(row) != 4 for row in rows):
        raise InputError("an edge must be (u, v, weight) or (u, v, weight, class)", "count")
    return list(dict.fromkeys(end for row in rows for end in row[:2])), rows


def request_tree(nodes: list[Hashable], rows: list[Sequence[Any]], vertex: Hashable | None, **fields: Any) -> Any:
    position = {node: index for index, node in enumerate(nodes)}
    degrees = fields.pop("degrees", None)
    for node in [*(degrees or []), *([] if vertex is None else [vertex])]:
        if node not in position:
            raise InputError(f"the graph has no vertex {node!r}", "vertex")
    if degrees:
        fields["degrees"] = {str(position[node]): count_fields(count) for node, count in degrees.items()}
        fields["names"] = {str(position[node]): repr(node) for node in degrees}
    classes: list[int] = []
    for u, v, weight, own in rows:
        if weight is None or own not in range(2**16):
            raise InputError(f"the edge from {u!r} to {v!r} needs a weight, and a whole number from 0 as its class")
        is_at_vertex = vertex is not None and vertex in (u, v)
        if vertex is not None and (own > 1 if is_at_vertex else own == 1):
            raise InputError(f"the edges at {vertex!r} form class 1, but the edge from {u!r} to {v!r} has class {own}")
        classes.append(1 if is_at_vertex else int(own))
    problem = {
        "vertices": len(nodes),
        "edges": [(position[row[0]], position[row[1]]) for row in rows],
        "weights": numbers([row[2] for row in rows], "the weights"),
    }
    with borrowed() as worker:
        return worker.request({"op": "tree", **problem, "classes": classes, **fields})


def constrained_tree(
    graph: Iterable[Sequence[Any]] | Any,
    *,
    k1: Count | None = None,
    k2: Count | None = None,
    counts: Mapping[int, Count] | None = None,
    degrees: Mapping[Hashable, Count] | None = None,
    vertex: Hashable | None = None,
    weight: str = "weight",
    edge_class: str = "class",
) -> Tree:
    """A lightest spanning tree with `k1` edges of class 1 and `k2` of class 2.

    `graph` is one of networkx, or rows of (u, v, weight, class), where the class is a whole number and may be left
    out. A count is a number, or a pair of limits of which either may be None. The edges at `vertex` form class 1, so
    `k1` is its degree. `counts` has those of any classes, and `degrees` those of vertices that no edge joins.
    """
    nodes, rows = rows_of(graph, weight, edge_class)
    if counts or degrees:
        named = {index: count for index, count in ((1, k1), (2, k2)) if count is not None}
        if named.keys() & (counts or {}).keys():
            raise InputError("a class has a count both in counts and as k1 or k2")
        wanted = {str(index): count_fields(count) for index, count in {**named, **(counts or {})}.items()}
        found = request_tree(nodes, rows, vertex, counts=wanted, degrees=degrees)
    else:
        found = request_tree(nodes, rows, vertex, k1=count_fields(k1), k2=count_fields(k2))
    if not found["feasible"]:
        return Tree(False, reason=found["reason"])
    indices = found["elements"]
    edges = [(rows[index][0], rows[index][1]) for index in indices]
    tree = Tree(True, found["weight"], edges, indices, found["k1"], found["k2"], len(nodes) - len(edges))
    if not (counts or degrees):
        return tree
    ends = Counter(end for edge in edges for end in edge)
    reached = {node: ends[node] for node in degrees or []}
    return replace(tree, counts=dict(enumerate(found["counts"])), degrees=reached)


def weight_table(
    graph: Iterable[Sequence[Any]] | Any,
    *,
    vertex: Hashable | None = None,
    weight: str = "weight",
    edge_class: str = "class",
) -> dict[tuple[int, int], float]:
    """The least weight for every pair of counts (k1, k2) that some spanning tree has. See `constrained_tree`."""
    entries = request_tree(*rows_of(graph, weight, edge_class), vertex, table=True)
    return {(entry["k1"], entry["k2"]): entry["weight"] for entry in entries}
