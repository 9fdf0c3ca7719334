import math
import pickle

import networkx as nx
import numpy as np
import pytest

import budgetcut as bc


@pytest.fixture
def towns():
    graph = nx.Graph()
    graph.add_node("1", label="Kiel", x=10.1, y=54.3, zone=3, kind="port and hub")
    graph.add_node("2", label="Neustadt", x="9", y="53.3", zone="3.0", open=True)
    graph.add_node("3", label="Neustadt", zone="east")
    graph.add_node("4", x=8, y=50, zone=10)
    return bc.Graph.from_networkx(graph)


def test_a_vertex_is_found_by_name_or_by_a_unique_label(towns):
    assert towns.labels == ("Kiel", "Neustadt", "Neustadt", "4")
    assert [towns.number(name) for name in ("2", "Kiel", 4)] == [1, 0, 3]
    with pytest.raises(bc.InputError, match=r"2 vertices have the label .* '2', '3'"):
        towns.number("Neustadt")
    with pytest.raises(bc.InputError, match="did you mean 'Kiel'"):
        towns.number("Keil")


def test_positions_may_be_missing(towns):
    np.testing.assert_equal(towns.positions, [[10.1, 54.3], [9, 53.3], [math.nan] * 2, [8, 50]])
    assert bc.Graph.from_edges([(0, 1, 1, 1)]).positions is None


@pytest.mark.parametrize(
    ("condition", "names"),
    [
        ("y>=53.3", "12"),
        (" Y > 53.3 ", "1"),
        ("zone=3", "12"),
        ("zone!=3", "34"),
        ("zone<9", "12"),
        ("zone=='east'", "3"),
        ("kind=port and hub", "1"),
        ("open=true", "2"),
        ("zone=3 and x<10 or zone=10", "24"),
        ("zone=__import__('os')", ""),
    ],
)
def test_where(towns, condition, names):
    assert towns.where(condition) == list(names)


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("", "not a condition"),
        ("1<y<3", "not a condition"),
        ("y=>3", "not a condition"),
        ("y>north", "needs a number"),
        ("zome=3", "did you mean 'zone'"),
    ],
)
def test_a_bad_condition_is_refused(towns, condition, message):
    with pytest.raises(bc.InputError, match=message):
        towns.where(condition)


def test_a_graph_pickles_and_stays_read_only():
    graph = pickle.loads(pickle.dumps(bc.Graph.from_edges([(0, 1, 1, 0.5), (1, 2, 1, math.inf)])))
    assert (graph.total_cost, graph.cost.flags.writeable) == (0.5, False)


def test_bad_edges_are_named():
    with pytest.raises(bc.InputError, match=r"the cost of edges\[1\]: None is not a number"):
        bc.Graph.from_edges([(0, 1, 1, 1), (1, 2, 1, None)])
    with pytest.raises(bc.InputError, match=r"edges\[0\]: expected"):
        bc.Graph.from_edges([(0, 1)])
