"""Each edge is the file's own arc, and `_two_way` marks those that count both ways."""

import networkx as nx
import pandas as pd
import pytest
from scipy import sparse

import budgetcut as bc
from budgetcut.reading import Network
from reading_support import edges, read

EDGE = '<edge source="2" target="1" {}/>'
GML = "graph [ {} edge [ source 2 target 1 ] ]"
MATRIX = "%%MatrixMarket matrix {}\n"
LINKS = '{{{} "links": [{{"source": "2", "target": "1"}}]}}'


def graphml(default, own):
    return f"<graphml><graph {default}>{EDGE.format('')}{EDGE.format(own)}</graph></graphml>"


def gexf(default, own):
    return (
        f"<gexf><graph {default}><edges>{EDGE.format('')}{EDGE.format(own)}</edges></graph></gexf>"
    )


def arrows(graph):
    flags = [False] * graph.m if graph._two_way is None else graph._two_way
    assert graph._two_way is None or (flags.any() and not flags.flags.writeable)
    pairs = zip(edges(graph), flags, strict=True)
    return " ".join(f"{u}{'-' if flag else '>'}{v}" for (u, v, *_), flag in pairs)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("u,v\n2,1\n", "2>1"),
        ("2 1 {}\n", "2>1"),
        ("# Undirected graph\n2\t1\n", "2-1"),
        ("Source,Target,Type\n2,1,Directed\n2,3,Undirected\n", "2>1 2-3"),
        (",a,b\na,0,0\nb,1,0\n", "b>a"),
        (",a,b\na,0,1\nb,1,0\n", "a-b"),
        (GML.format(""), "2-1"),
        (GML.format("directed 1"), "2>1"),
        (graphml('edgedefault="directed"', 'directed="false"'), "2>1 2-1"),
        (graphml('edgedefault="undirected"', 'directed="true"'), "2-1 2>1"),
        (gexf("", 'type="directed"'), "2-1 2>1"),
        (gexf('defaultedgetype="directed"', 'type="mutual"'), "2>1 2-1"),
        ("*Vertices 3\n*Arcs\n2 1\n*Edges\n3 2\n*Arcslist\n3 1\n", "2>1 3-2 3>1"),
        ("*Vertices 2\n*Matrix\n0 0\n1 0\n", "2>1"),
        ("2 1\n2\n1\n", "1-2"),
        ("2 1\n2 1 5\n", "2-1"),
        ("p edge 3 2\ne 2 1\na 3 2\n", "2-1 3>2"),
        ("p tw 2 1\n2 1\n", "2-1"),
        (MATRIX.format("coordinate pattern symmetric\n2 2 1\n2 1"), "2-1"),
        (MATRIX.format("coordinate pattern general\n2 2 1\n2 1"), "2>1"),
        (MATRIX.format("array real general\n2 2\n0\n1\n0\n0"), "2>1"),
        (MATRIX.format("array real symmetric\n2 2\n0\n1\n0"), "1-2"),
        ("mpc.bus = [1 1; 2 1];\nmpc.branch = [2 1];\n", "2-1"),
        (LINKS.format('"directed": false,'), "2-1"),
        (LINKS.format('"directed": true,'), "2>1"),
        (LINKS.format(""), "2>1"),
        ('{"directed": false, "elements": [{"data": {"source": 2, "target": 1}}]}', "2-1"),
        ('{"directed": true, "nodes": [{"id": 2}], "adjacency": [[{"id": 1}]]}', "2>1"),
    ],
)
def test_files(tmp_path, content, expected):
    assert arrows(read(tmp_path, content, "g")) == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (nx.Graph([(2, 1)]), "2-1"),
        (nx.MultiDiGraph([(2, 1)]), "2>1"),
        (pd.DataFrame({"u": [2], "v": [1]}), "2>1"),
        (sparse.csr_array([[0, 0], [1, 0]]), "1>0"),
        (sparse.csr_array([[0, 1], [1, 0]]), "0-1"),
        ([nx.DiGraph([(2, 1)]), nx.Graph([(3, 2, {"active": False}), (3, 1)])], "2>1 3-1"),
    ],
)
def test_objects(given, expected):
    assert arrows(bc.read_graph(given)) == expected


def test_a_pair_that_counts_once_goes_both_ways(tmp_path):
    graph = read(tmp_path, "u,v\nc,b\nb,a\na,b\na,b\n", both_ways="once")
    assert arrows(graph) == "c>b b-a a>b"


def test_a_plugins_network_goes_both_ways_unless_it_says_otherwise():
    assert Network("ab", [0], [1]).two_way_mask().tolist() == [True]
    assert Network("ab", [0], [1], directed=True).two_way_mask().tolist() == [False]


@pytest.mark.parametrize("both_ways", [None, "once"])
def test_directed_only_silences_notices(caplog, both_ways):
    given, options = nx.DiGraph([(0, 1), (1, 0)]), {"weight": 1, "cost": 1, "both_ways": both_ways}
    quiet = bc.read_graph(given, directed=True, **options)
    assert not caplog.text
    assert arrows(bc.read_graph(given, **options)) == arrows(quiet)
    assert "read as undirected" in caplog.text
    assert "listed both ways" in caplog.text
