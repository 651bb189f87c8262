"""What the Python package adds, and how it compares with python-tsp and elkai, where those are installed.

Run it with the Python that has the package: python/.venv/bin/python experiments/bench/python_costs.py
"""

import importlib.util
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import onetree
from onetree._pool import borrowed

RANDOM = np.random.RandomState(1)
CALLS = 100_000


def timed(action: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = action()
    return time.perf_counter() - start, result


def warm_calls() -> None:
    """The library's own clock runs inside the helper, so the rest of a call's time is the package's."""
    instance = onetree.Instance(RANDOM.rand(100, 2))
    parent = onetree.lower_bound(instance, method="greedy")
    added = []
    for edge in parent.edges * 10:
        seconds, child = timed(
            lambda edge=edge: onetree.lower_bound(instance, method="greedy", exclude=[edge], warm_start=parent)
        )
        added.append(seconds - child.seconds)
    print(
        f"added to a warm call on 100 cities: {1000 * np.median(added):.2f} ms (median), {1000 * np.mean(added):.2f} ms (mean)"
    )
    for call in range(1, CALLS + 1):
        onetree.lower_bound(instance, method="greedy", warm_start=parent, iterations=0)
        if call in (CALLS // 10, CALLS // 2, CALLS):
            with borrowed() as worker:
                helper = worker.request({"op": "status"})["memory"] >> 20
            print(
                f"after {call} calls: helper {helper} MiB, Python {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MiB"
            )


def search_nodes() -> None:
    """The walk-through's search under `greedy`. What the package adds is again the time outside the library's clock."""
    added, inside = [], []
    for _ in range(20):
        instance = onetree.Instance(RANDOM.randint(4000, size=(100, 2)), metric="EUC_2D")
        cutoff = onetree.solve(instance).length + 1
        nodes: list[dict[str, Any]] = [{"include": [], "exclude": []}]
        while nodes and (node := nodes.pop()):
            start = time.perf_counter()
            result = onetree.lower_bound(instance, method="greedy", cutoff=cutoff, survivors=True, **node)
            added.append(time.perf_counter() - start - result.seconds)
            inside.append(result.seconds)
            if result.status == "optimal":
                cutoff = result.bound
            elif result.bound < cutoff:
                child = {**node, "only": result.survivors, "warm_start": result}
                nodes += [{**child, key: [*node[key], result.branch_edge]} for key in ("exclude", "include")]
    medians = [f"{1000 * np.median(times):.2f} ms" for times in (inside, added)]
    print(
        f"{len(added)} nodes on 100 cities: the library takes {medians[0]}, and the package adds {medians[1]} (medians)"
    )


def beside_batch() -> None:
    sets = RANDOM.rand(2000, 50, 2)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "sets.npy")
        np.save(file, sets)
        command = [sys.executable, "-m", "onetree", "batch", str(file), "--solve"]
        theirs, _ = timed(lambda: subprocess.run(command, check=True, capture_output=True))
    onetree.close()
    ours, _ = timed(lambda: onetree.solve_many(points=sets))
    print(
        f"{len(sets)} instances of 50 cities: solve_many {ours:.1f} s, onetree batch {theirs:.1f} s, ratio {ours / theirs:.2f}"
    )


def beside_peers() -> None:
    solvers: dict[str, Callable[[Any], Any]] = {"onetree": lambda costs: onetree.solve(matrix=costs).tour}
    if importlib.util.find_spec("elkai"):
        elkai = importlib.import_module("elkai")
        solvers["elkai"] = lambda costs: elkai.DistanceMatrix(costs.tolist()).solve_tsp()[:-1]
    if importlib.util.find_spec("python_tsp"):
        heuristics = importlib.import_module("python_tsp.heuristics")
        solvers["python-tsp"] = lambda costs: heuristics.solve_tsp_lin_kernighan(costs)[0]
    for size in (50, 100, 200):
        points = RANDOM.rand(5, size, 2)
        matrices = np.rint(1e5 * np.linalg.norm(points[:, :, None] - points[:, None], axis=3)).astype(int)
        optima = [row.length for row in onetree.solve_many(matrices=matrices)]
        for name, solver in solvers.items():
            runs = [timed(lambda costs=costs, solver=solver: solver(costs)) for costs in matrices]
            lengths = [onetree.tour_length(costs, tour) for costs, (_, tour) in zip(matrices, runs, strict=True)]
            excess = np.mean(np.divide(lengths, optima)) - 1
            print(
                f"{size} cities, {name}: {np.mean([seconds for seconds, _ in runs]):.2f} s, {excess:.2%} over the optimum"
            )


if __name__ == "__main__":
    for name in sys.argv[1:] or ["warm_calls", "search_nodes", "beside_batch", "beside_peers"]:
        globals()[name]()
