"""Time windows as a circuit model in OR-Tools' CP-SAT, on one thread: circuit_model.py FILE SECONDS.

The file is a count, a matrix of times and the windows, and may be gzipped. It prints the length and whether that is proved.
"""

import gzip
import json
import re
import sys
from pathlib import Path

from ortools.sat.python import cp_model


def numbers_in(file: Path) -> list[float]:
    data = file.read_bytes()
    text = (gzip.decompress(data) if file.suffix == ".gz" else data).decode()
    return [float(word) for word in re.sub("#.*", "", text).split()]


def solve(numbers: list[float], seconds: float) -> dict[str, object]:
    count = int(numbers[0])
    scale = 1 if all(number.is_integer() for number in numbers) else 10_000
    whole = [round(scale * number) for number in numbers[1:]]
    times = [whole[u * count : (u + 1) * count] for u in range(count)]
    opens, closes = whole[count * count :: 2], whole[count * count + 1 :: 2]
    model = cp_model.CpModel()
    # The depot's variable is the time of the return.
    begins = [model.new_int_var(opens[v], closes[v], "") for v in range(count)]
    arcs = [
        (u, v, model.new_bool_var(""))
        for u in range(count)
        for v in range(count)
        if u != v and opens[u] + times[u][v] <= closes[v]
    ]
    model.add_circuit(arcs)
    for u, v, is_used in arcs:
        model.add(begins[v] >= (begins[u] if u else opens[0]) + times[u][v]).only_enforce_if(is_used)
    model.minimize(sum(times[u][v] * is_used for u, v, is_used in arcs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    status = solver.solve(model)
    is_found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {"length": solver.objective_value / scale if is_found else None, "optimal": status == cp_model.OPTIMAL}


print(json.dumps(solve(numbers_in(Path(sys.argv[1])), float(sys.argv[2]))))
