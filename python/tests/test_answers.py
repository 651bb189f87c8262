"""The answers, against the TypeScript library, enumeration and networkx."""

import itertools
import json
import pickle

import networkx as nx
import numpy as np
import pytest
from conftest import PROJECT, in_typescript
from scipy import sparse

import onetree

COSTS = np.random.RandomState(2).randint(1, 90, (7, 7))
TIMES = np.random.RandomState(3).randint(1, 90, (7, 7))
TOURS = [(0, *rest) for rest in itertools.permutations(range(1, 7))]


def along(costs, tour):
    return costs[tour, np.roll(tour, -1)].sum()


def shortest(is_allowed=lambda tour: True, costs=COSTS):
    return min(along(costs, tour) for tour in TOURS if is_allowed(tour))


def test_equals_the_typescript_library():
    points = np.random.RandomState(5).rand(150, 2)
    program = """
      const instance = onetree.fromPoints(data, { metric: "EXACT" });
      const spaces = onetree.ALL_METHODS.map(() => new onetree.Workspace(instance));
      const parents = onetree.ALL_METHODS.map((method, at) =>
        onetree.lowerBound(instance, { method, seed: 7, effort: "low", workspace: spaces[at] }));
      const child = onetree.lowerBound(instance, { warmStart: parents[3], exclude: [parents[3].edges[0]], workspace: spaces[3] });
      const { tour, length, nodes } = onetree.solve(instance, { seed: 7 });
      answer = [[...parents, child].map((each) => [each.value, each.iterations, each.penalties]), [tour, length, nodes]]"""
    instance = onetree.Instance(points)
    parents = [onetree.lower_bound(instance, method=method, seed=7, effort="low") for method in onetree.METHODS]
    child = onetree.lower_bound(instance, warm_start=parents[3], exclude=[parents[3].edges[0]])
    solved = onetree.solve(instance, seed=7)
    bounds = [[each.value, each.iterations, each.penalties.tolist()] for each in [*parents, child]]
    assert [bounds, [solved.tour, solved.length, solved.nodes]] == in_typescript(program, points.tolist())
    assert onetree.__version__ == json.loads((PROJECT / "package.json").read_text())["version"]


@pytest.mark.parametrize(
    "form",
    [
        lambda costs: costs.tolist(),
        lambda costs: costs.astype(np.uint8),
        lambda costs: np.asfortranarray(costs.astype(">f4")),
        lambda costs: np.repeat(costs.astype(np.float16), 2, axis=1)[:, ::2],
        lambda costs: costs.astype(object),
        sparse.csc_array,
        sparse.coo_matrix,
        lambda costs: nx.from_numpy_array(costs, create_using=nx.DiGraph),
    ],
)
def test_takes_costs_in_any_form(form):
    result = onetree.solve(form(COSTS))
    assert (result.length, along(COSTS, result.tour), result.optimal) == (shortest(), shortest(), True)


def test_forbids_what_is_masked_or_not_stored():
    allowed = COSTS > 12
    expected = shortest(costs=np.where(allowed, COSTS, np.inf))
    assert expected > shortest()
    for matrix in (
        np.ma.array(COSTS, mask=~allowed),
        sparse.csr_array(COSTS * allowed),
        np.where(allowed, COSTS, np.inf),
    ):
        assert onetree.solve(matrix=matrix).length == expected
    upper = np.triu(COSTS, 1)
    assert onetree.solve(sparse.csr_array(upper)).length == shortest(costs=upper + upper.T)


def test_walks_a_graph_with_dead_ends():
    graph = nx.Graph([("a", "b", {"km": 2}), ("b", "c", {"km": 3}), ("b", "d", {"km": 4})])
    assert onetree.solve(graph, weight="km").status == "infeasible"
    result = onetree.solve(graph, weight="km", revisit=True)
    assert (result.length, len(result.walk), sorted(result.names)) == (18, 7, list("abcd"))


def test_keeps_conditions():
    budget = onetree.Constraint(costs=TIMES, at_most=200)
    result = onetree.solve(COSTS, constraints=[budget], before=np.array([[4, 2]]), exclude={(0, 5)}, certificate=True)
    assert result.length == shortest(
        lambda tour: along(TIMES, tour) <= 200 and tour.index(4) < tour.index(2) and tour[1] != 5
    )
    assert result.sums == [along(TIMES, result.tour)]
    assert onetree.verify(COSTS, json.loads(json.dumps(result.certificate))).optimal
    assert not onetree.verify(COSTS, result, every_tour=True)
    assert not onetree.verify(COSTS + 1, result.certificate)
    path = min(along(COSTS, tour) - COSTS[3, 0] for tour in TOURS if tour[-1] == 3)
    assert onetree.solve(COSTS, path=(0, 3)).length == path
    assert [route[0] for route in onetree.solve(COSTS, salesmen=2, depot=np.int64(4)).routes] == [4, 4]
    few_long = onetree.solve(COSTS, edge_class={"cost_at_least": 40, "count": (2, None)})
    assert few_long.length == shortest(lambda tour: (COSTS[tour, np.roll(tour, -1)] >= 40).sum() >= 2)


def test_separates_in_python():
    def separate(point):
        if point.tour is None or along(TIMES, point.tour) <= 260:
            return []
        assert onetree.tour_length(TIMES, point.tour) > 260
        return [{"terms": np.column_stack([point.ends, point.usage]), "at_most": 6}]

    result = onetree.solve(COSTS, separate=separate, certificate=True)
    assert result.length == shortest(lambda tour: along(TIMES, tour) <= 260) > shortest()
    assert "lazyConstraints" in onetree.verify(COSTS, result).conditions


def test_reports_on_edges_and_keeps_a_certificate(points):
    best = onetree.solve(points)
    bound = onetree.lower_bound(
        points, method="greedy", cutoff=best.length + 1e-6, forced=True, survivors=True, reduced_costs=True
    )
    legs = {tuple(sorted(leg)) for leg in zip(best.tour, np.roll(best.tour, -1).tolist(), strict=True)}
    assert {tuple(sorted(edge)) for edge in bound.forced} <= legs <= set(bound.survivors)
    assert bound.reduced_costs.shape == (60, 60) and bound.detail("candidates")["ends"].shape[1] == 2
    assert onetree.verify(points, bound.certificate).bound == bound.bound
    copy, instance = pickle.loads(pickle.dumps((bound, onetree.Instance(points))))
    assert onetree.lower_bound(instance, method="greedy", warm_start=copy, iterations=0).value == pytest.approx(
        bound.value
    )


def test_reads_files(tmp_path):
    assert onetree.solve(PROJECT / "instances/clustered80.tsp").length == 3239764
    file = tmp_path / "stops.csv"
    file.write_text("name,x,y\nA,0,0\nB,3,0\nC,3,4\nÄ,0,4\n", encoding="utf-8")
    with pytest.warns(onetree.InputWarning, match="no metric is stated"):
        instance = onetree.read(file)
    assert (instance.labels[3], instance.points[2].tolist(), repr(instance)) == (
        "Ä",
        [3, 4],
        "Instance('stops', 4 cities, symmetric)",
    )
    file.write_text("x,y\n0,0\n1,1\n2,oops\n3,3\n")
    with pytest.raises(onetree.InputError, match=r"stops\.csv: line 4") as raised:
        onetree.read(file)
    assert raised.value.line == 4


def test_solves_many_and_names_faults():
    sets = np.random.RandomState(1).rand(9, 7, 2)
    sets[4, 0, 0] = np.nan
    tours = np.tile(np.arange(7), (9, 1))
    tours[6, 3] = 2
    rows = onetree.solve_many(points=sets, tours=tours)
    assert [row.index for row in rows if row.error] == [4, 6] and "city 2 twice" in rows[6].error
    for row in rows[:4]:
        costs = np.linalg.norm(sets[row.index][:, None] - sets[row.index], axis=2)
        assert row.length == pytest.approx(shortest(costs=costs))
        assert row.gap == pytest.approx(along(costs, tours[0]) / row.length - 1)
    assert onetree.solve_many(matrices=iter([COSTS, COSTS[:5, :5]]), workers=1)[0].length == shortest()


def test_compares(points):
    records = onetree.compare([points, points[:20].tolist()], methods=["greedy", "cuts"])
    assert [(record["instance"], record["method"]) for record in records] == [
        (0, "greedy"),
        (0, "cuts"),
        (1, "greedy"),
        (1, "cuts"),
    ]
    assert records[1]["value"] == onetree.lower_bound(points).value
    assert len(onetree.compare(points[:9].tolist(), methods="greedy")) == 1


def test_finds_the_trees_of_the_paper():
    graph = nx.complete_graph("abcde")
    for index, (u, v) in enumerate(graph.edges):
        graph[u][v].update({"weight": int(COSTS.flat[index]), "class": 2 * ("a" not in (u, v) and index % 2)})
    table = {}
    for tree in nx.SpanningTreeIterator(graph):
        table.setdefault((tree.degree["a"], sum(own == 2 for *_, own in tree.edges(data="class"))), tree.size("weight"))
    assert onetree.weight_table(graph, vertex="a") == table
    found = onetree.constrained_tree(graph, vertex="a", k1=2, k2=(1, None))
    assert found.weight == min(weight for (k1, k2), weight in table.items() if k1 == 2 and k2 >= 1)
    assert sum(graph[u][v]["weight"] for u, v in found.edges) == found.weight
    assert not onetree.constrained_tree([(0, 1, 5, 1), (1, 2, 6, 1)], k1=1).feasible


def test_keeps_many_counts_and_degrees():
    graph = nx.grid_2d_graph(3, 3)
    for index, (u, v) in enumerate(graph.edges):
        graph[u][v]["weight"] = int(COSTS.flat[index])
    graph[0, 1][1, 1]["class"] = graph[1, 0][1, 1]["class"] = 4
    wanted = {(0, 0): 2, (2, 2): 1, (0, 2): 2}
    found = onetree.constrained_tree(graph, counts={4: (None, 1)}, degrees=wanted)
    assert found.weight == min(
        tree.size("weight")
        for tree in nx.SpanningTreeIterator(graph)
        if dict(tree.degree(wanted)) == wanted and sum(own == 4 for *_, own in tree.edges(data="class")) <= 1
    )
    assert found.degrees == wanted
    with pytest.raises(onetree.InputError, match=r"joins \(0, 0\) and \(0, 1\)"):
        onetree.constrained_tree(graph, degrees={(0, 0): 1, (0, 1): 1})


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: onetree.solve(points=[[0, 0], [1]]), "rows of equal length"),
        (lambda: onetree.solve(points=[["1", "2"]]), "real numbers"),
        (lambda: onetree.solve(points=np.zeros((2, 9))), "shape"),
        (lambda: onetree.solve(points=np.zeros((0, 2))), "no cities"),
        (lambda: onetree.solve(np.eye(3)), "points= or matrix="),
        (lambda: onetree.solve(matrix=COSTS, asymmetric=False), "not symmetric: from city 0 to city 1"),
        (lambda: onetree.solve(matrix=COSTS * 1j), "real numbers"),
        (lambda: onetree.solve("no/such.tsp"), "no/such.tsp"),
        (lambda: onetree.solve(nx.cycle_graph(4)), "has no 'weight'"),
        (lambda: onetree.solve(COSTS, include=[(0, 7)]), "vertex 7"),
        (lambda: onetree.solve(COSTS, method="best"), "not one of"),
        (lambda: onetree.solve(COSTS, before=[(1, 2), (2, 1)]), "1 before 2 before 1"),
        (lambda: onetree.verify(COSTS, onetree.solve(COSTS).certificate), "certificate=True"),
        (lambda: onetree.solve_many(points=np.zeros((3, 5, 2)), tours=np.zeros((2, 5))), "2 tours"),
        (lambda: onetree.solve_many(points=np.zeros((3, 5, 2)), method="best"), "not one of"),
    ],
)
def test_names_the_cause_of_bad_input(call, reason):
    with pytest.raises(onetree.InputError, match=reason):
        call()


def test_refuses_an_unknown_keyword():
    with pytest.raises(TypeError, match="timelimit"):
        onetree.solve(COSTS, timelimit=3)


def test_offers_readings_as_keywords(tmp_path):
    file = tmp_path / "costs.txt"
    file.write_text("0 12 -1 30 14\n12 0 15 -1 19\n-1 15 0 11 40\n30 -1 11 0 13\n14 19 40 13 0\n")
    with pytest.raises(onetree.InputError, match="no_edge=-1") as refusal:
        onetree.read(file)
    assert refusal.value.offers == [{"no_edge": -1}, {"kind": "matrix"}]
    assert onetree.solve(onetree.read(file, **refusal.value.offers[0])).length == 12 + 15 + 11 + 13 + 14


def test_starts_from_an_array_and_from_changed_penalties():
    points = np.random.default_rng(1).integers(0, 10_000, (80, 2))
    cold = onetree.lower_bound(points=points, method="greedy")
    at_zero = onetree.lower_bound(points=points, method="greedy", iterations=0).value
    assert onetree.lower_bound(points=points, method="greedy", warm_start=np.zeros(80)).value > 0.9999 * cold.value
    cold.penalties[:] = 0
    assert onetree.lower_bound(points=points, method="greedy", iterations=0, warm_start=cold).value == at_zero


def test_labels_are_plain_and_agree_with_single_calls():
    sets = [np.random.RandomState(seed).rand(30, 2) for seed in range(3)] + [np.full((4, 2), np.nan)]
    rows = pickle.loads(pickle.dumps(onetree.bound_many(points=sets, method="greedy")))
    assert [row.error is None for row in rows] == [True, True, True, False]
    for row, points in zip(rows[:3], sets, strict=False):
        single = onetree.lower_bound(points, method="greedy", reduced_costs=True)
        assert (row.bound, row.penalties.tolist()) == (single.bound, single.penalties.tolist())
        assert row.reduced_costs.tolist() == single.reduced_costs[tuple(row.edges.T)].tolist()
        assert np.bincount(row.edges.ravel()).min() >= 5


def test_a_constraint_may_name_a_set():
    points = np.random.RandomState(1).rand(12, 2)
    inside = {0, 3, 4, 7, 9}
    terms = [(u, v, 1) for u in inside for v in inside if u < v]
    listed = onetree.solve(points, constraints=[onetree.Constraint(terms, at_most=0)])
    lazy = onetree.solve(points, separate=lambda _: [onetree.Constraint(inside=inside, at_most=0)])
    assert lazy.length == pytest.approx(listed.length)
    assert lazy.length > onetree.solve(points).length


def test_keeps_time_windows(tmp_path):
    points = [(0, 0), (10, 0), (20, 0), (30, 0)]
    windows = [(0, 500), (40, 60), (0, 25), (70, float("inf"))]
    found = onetree.solve(points=points, windows=windows, service=[0, 5, 5, 5], certificate=True)
    assert (found.tour, found.length, found.begins) == ([0, 2, 1, 3], 80, [0, 20, 40, 70])
    assert onetree.verify(
        onetree.Instance(points=points), found.certificate, windows=windows, service=[0, 5, 5, 5]
    ).optimal
    assert onetree.solve(points=points, windows=windows, times=np.full((4, 4), 30)).status == "infeasible"
    file = tmp_path / "stops.csv"
    file.write_text("x,y,opens,closes\n0,0,0,500\n10,0,40,60\n20,0,0,25\n30,0,70,\n")
    assert onetree.solve(file=file, windows=True, metric="EUC_2D").begins == [0, 20, 40, 70]


def test_visits_one_city_of_each_cluster_and_skips_at_a_cost(tmp_path):
    points = [(0, 0), (30, 0), (900, 0), (30, 40), (0, 700)]
    clustered = onetree.solve(points=points, clusters=[[1, 2], {3, 4}], certificate=True)
    assert (sorted(clustered.tour), clustered.length) == ([0, 1, 3], 120)
    assert onetree.verify(points, clustered.certificate, clusters=np.array([[1, 2], [3, 4]])).optimal
    skip_costs = np.array([np.inf, 100, 250.5, np.inf, 7])
    skipping = onetree.solve(points=points, skip_costs=skip_costs)
    assert (skipping.skipped, skipping.travel, skipping.length) == ([2, 4], 120, 377.5)
    assert onetree.tour_length(points, [0, 3], skip_costs=skip_costs) == 457.5
    assert 377 < onetree.lower_bound(points, skip_costs=skip_costs).bound <= 377.5
    file = tmp_path / "stops.csv"
    file.write_text("x,y,zone,fee\n0,0,,\n30,0,a,100\n900,0,a,250.5\n30,40,b,\n0,700,b,7\n")
    assert onetree.solve(file=file, clusters="zone", metric="EUC_2D").length == 120
    assert onetree.solve(file=file, skip_costs="fee", metric="EUC_2D").length == 377.5


def test_visits_only_the_chosen_stops():
    roads = nx.Graph()
    roads.add_weighted_edges_from([("town", "mill", 4), ("mill", "quay", 3), ("quay", "fort", 9), ("mill", "farm", 2)])
    found = onetree.solve(graph=roads, revisit=True, stops=["farm", "town"])
    assert (found.length, found.names, found.ids, found.walk) == (12, ["town", "farm"], [0, 4], [0, 1, 4, 1, 0])
    with pytest.raises(onetree.InputError, match="'barn' is no node"):
        onetree.solve(graph=roads, revisit=True, stops=["barn"])
    matrix = nx.to_scipy_sparse_array(roads)
    assert onetree.solve(matrix=matrix, revisit=True, stops=np.array([3, 1])).ids == [1, 3]
