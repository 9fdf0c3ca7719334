from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import budgetcut as bc
from budgetcut_plot._layout import place, visible_vertices
from instances import ring


def texts(answer, problem, path):
    bc.write(answer, problem, path)
    return [element.text for element in ElementTree.parse(path).findall(".//{*}text")]


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF")])
def test_the_suffix_chooses_the_format(cli, workdir, suffix, start):
    assert cli(f"auto ring.csv --budget 6 --plot cut.{suffix}").status == 0
    assert (workdir / f"cut.{suffix}").read_bytes().startswith(start)


def test_names_stay_text(tmp_path):
    names = ["$x$", "<b>", "$\\nope{$", "_low"]
    problem = bc.Problem(bc.Graph.from_edges(("hub", name, 1, 1) for name in names), 1)
    assert set(names) <= set(texts(bc.solve(problem), problem, tmp_path / "cut.svg"))


@pytest.mark.parametrize(
    ("ask", "budget", "title"),
    [
        (bc.solve, 6, "Weight 4, cost 6 of 6 (optimal)"),
        (bc.solve, 0, "No cut: infeasible"),
        (bc.frontier, None, "Lightest cut for each budget: 4 points"),
        (bc.frontier, 0, "Lightest cut for each budget: 0 points"),
        (lambda problem: bc.top(problem, 2), 6, "The best 2 of 2 cuts"),
        (lambda problem: bc.top(problem, 2), 0, "No cut"),
    ],
)
def test_every_answer_has_a_picture(tmp_path, ask, budget, title):
    assert title in texts(ask(ring(budget)), ring(budget), tmp_path / "picture.svg")


def test_missing_and_coinciding_coordinates_get_places_of_their_own():
    path = nx.path_graph(5)
    for vertex, x in {0: 0, 1: 0, 3: 8, 4: 9}.items():
        path.nodes[vertex].update(x=x, y=1)
    graph = bc.Graph.from_networkx(path)
    points = place(graph, graph.positions, np.ones(5, bool))
    assert len(np.unique(points, axis=0)) == 5
    assert points[[0, 2, 4]].tolist() == [[0, 1], [4, 1], [9, 1]]


def test_a_large_graph_shows_the_neighbourhood_of_the_cut():
    graph = bc.Graph.from_edges((v, v + 1, 1, 1) for v in range(5000))
    visible = visible_vertices(graph, np.arange(5000) == 2500, 400)
    assert np.flatnonzero(visible).tolist() == list(range(2488, 2514))
