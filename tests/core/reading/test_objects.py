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
