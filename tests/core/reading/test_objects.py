import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import budgetcut as bc
from budgetcut.reading import NetworkBuilder
from reading_support import edges, read, records


def test_a_frame_keeps_its_names_index_and_shortest_floats():
    frame = pd.DataFrame(
        {"From": [1, 2], "To": [2, 3], "cost": np.float32([0.1, np.nan]), "kind": ["x", None]},
        index=[10, 20],
    )
    nodes = pd.DataFrame({"zone": [7, 8, 9]}, index=[3, 2, 1])
    graph = bc.Graph.from_pandas(frame, missing_cost=4, nodes=nodes)
    assert records(graph) == [
        {"source": 1, "target": 2, "weight": 1, "cost": 0.1, "row": 10, "kind": "x"},
        {"source": 2, "target": 3, "weight": 1, "cost": 4, "row": 20},
    ]
    assert graph.vertex_attribute("zone") == [9, 8, 7]
    with pytest.raises(bc.InputError, match="row 20, column 'cost': no value"):
        bc.read_graph(frame)


def test_a_frame_may_hold_the_ends_in_its_index():
    frame = pd.DataFrame({"u": ["a"], "v": ["b"], "cost": [2]}).set_index(["u", "v"])
    assert edges(bc.read_graph(frame)) == [("a", "b", 1, 2)]


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_a_symmetric_matrix_gives_each_edge_once(kind):
    weights = kind(np.array([[0, 2, 0], [2, 0, 0.5], [0, 0.5, 0]]))
    costs = kind(np.array([[0, 0, 7], [0, 0, 3], [7, 3, 0]]))
    assert edges(bc.Graph.from_scipy(weights)) == [(0, 1, 2, 1), (1, 2, 0.5, 1)]
    both = bc.Graph.from_scipy(weights, cost=costs)
    assert sorted(edges(both)) == [(0, 1, 2, 0), (0, 2, 0, 7), (1, 2, 0.5, 3)]


def test_any_other_square_matrix_is_directed(caplog):
    assert bc.read_graph(sparse.csr_array([[0, 1], [2, 0]])).m == 2
    assert "read as undirected" in caplog.text
    with pytest.raises(bc.InputError, match="shape"):
        bc.read_graph(sparse.csr_array([[0, 1, 2]]))


def test_other_objects_are_refused():
    with pytest.raises(bc.InputError, match="expected a pandas DataFrame, not str"):
        bc.Graph.from_pandas("g.csv")
    with pytest.raises(bc.InputError, match="expected a file to read"):
        bc.read_graph(3)


def test_source_and_target_name_a_frames_columns():
    frame = pd.DataFrame({"q": ["b"], "p": ["a"], "source": ["survey"], "target": ["c"]})
    assert edges(bc.Graph.from_pandas(frame, source="p", target="q")) == [("a", "b", 1, 1)]
    assert edges(bc.Graph.from_pandas(frame, source="p")) == [("a", "c", 1, 1)]
    with pytest.raises(bc.InputError, match="unknown column 'r'"):
        bc.Graph.from_pandas(frame, source="p", target="r")


@pytest.mark.parametrize(
    ("make", "given"),
    [
        (bc.Graph.from_pandas, pd.DataFrame({"u": [0], "v": [1]})),
        (bc.Graph.from_networkx, nx.path_graph(2)),
        (bc.Graph.from_scipy, sparse.eye(2)),
    ],
)
def test_an_unknown_keyword_gets_the_nearest(make, given):
    with pytest.raises(bc.InputError, match="unknown keyword 'costs'; did you mean 'cost'"):
        make(given, costs=1)


def test_values_for_edges_go_by_their_keys():
    matrix = sparse.csr_array([[0, 2, 0], [2, 0, 5], [0, 5, 0]])
    costs = {(2, 1): 7, (0, 1): 3}
    for given in (costs, pd.Series(costs)):
        assert edges(bc.Graph.from_scipy(matrix, cost=given)) == [(0, 1, 2, 3), (1, 2, 5, 7)]
    frame = pd.DataFrame({"u": ["a", "b"], "v": ["b", "c"]})
    assert [e[3] for e in edges(bc.read_graph(frame, cost=pd.Series({1: 7, 0: 3})))] == [3, 7]
    parallel = nx.MultiGraph([("a", "b"), ("a", "b")])
    graph = bc.read_graph(parallel, weight={("b", "a", 1): 7}, missing_weight=3)
    assert [e[2] for e in edges(graph)] == [3, 7]
    with pytest.raises(bc.InputError, match=r"cost: the key \(1, 0\) names no edge"):
        bc.read_graph(nx.DiGraph([(0, 1)]), cost={(1, 0): 1})


@pytest.mark.parametrize(
    "nodes",
    [
        {2: {"load": 9}, 0: {"load": 7}, 1: {"load": 8}},
        {"load": {2: 9, 0: 7, 1: 8}},
        {"load": pd.Series({2: 9, 0: 7, 1: 8})},
        pd.Series({2: 9, 0: 7, 1: 8}, name="load"),
        pd.DataFrame({"label": [0, 1, 2], "load": [9, 7, 8]}, index=[2, 0, 1]),
        pd.DataFrame({"id": [2.0, 0.0, 1.0], "load": [9, 7, 8]}),
        pd.DataFrame({"load": [9, 7, 8, 24]}, index=[2, 0, 1, "Total"]),
    ],
)
def test_values_for_vertices_go_by_their_keys(nodes):
    assert bc.read_graph(nx.path_graph(3), nodes=nodes).vertex_attribute("load") == [7, 8, 9]


def test_a_frame_loses_its_totals_and_its_idle_rows():
    frame = pd.DataFrame({"u": [1, 2, 3, 1], "v": [2, 3, 4, 4], "weight": [1.5, 2, 3, 4]})
    frame.loc["Total"] = frame.sum()
    frame["in_service"] = [True, True, True, False, None]
    graph = bc.read_graph(frame)
    assert (repr(graph.names), graph.m) == ("(1, 2, 3, 4)", 3)


def test_nan_is_a_gap():
    graph = nx.Graph([(0, 1, {"cost": float("nan")})])
    assert edges(bc.read_graph(graph, missing_cost=2)) == [(0, 1, 1, 2)]


class Arrows:
    suffixes = (".arrows",)

    def read(self, source):
        builder = NetworkBuilder(source)
        for line, text in enumerate(source.text.splitlines(), 1):
            builder.add_edge(*text.split("->"), {}, line)
        return builder.build(directed=True)


class Plugin:
    @bc.hookimpl
    def budgetcut_readers(self):
        return {"demo.arrows": Arrows}


def test_a_plugin_adds_a_format(tmp_path):
    registry = bc.Registry(plugins=[Plugin()])
    assert read(tmp_path, "a->b\n", "g.arrows", registry=registry).names == ("a", "b")
    assert read(tmp_path, "a->b\n", format="demo.arrows", registry=registry).names == ("a", "b")
    with pytest.raises(bc.InputError, match=r"did you mean 'demo\.arrows'"):
        read(tmp_path, "a->b\n", format="demo.arows", registry=registry)
