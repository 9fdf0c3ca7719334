import gzip
import json
import math
from pathlib import Path

import networkx as nx
import pytest

import budgetcut as bc
from reading_support import edges, read, records

SAMPLES = Path(__file__).parents[3] / "fuzz" / "seeds"
PATH = [("1", "2", 2, 1), ("2", "3", 1000.5, 1)]
EXPECTED = {
    "table.csv": [("a", "b", 2, 1), ("b", "c", 1000.5, 1)],
    "networkx.edgelist": [("a", "b", 2, 1), ("b", "c", 1000.5, 1)],
    "snap.txt": PATH,
    "gset.txt": PATH,
    "flow.max": PATH,
    "weighted.metis": [("1", "2", 2, 1), ("2", "3", 1000, 1)],
    "path.mtx": [("2", "1", 2, 1), ("3", "2", 1000.5, 1)],
    "path.net": [*PATH, ("3", "1", 1, 1), ("1", "3", 4, 1)],
    "path.gml": [*PATH, ("2", "3", 1, 1)],
    "path.graphml": [("a", "b", 2, 1), ("b", "b::c", 1000.5, 1)],
    "path.gexf": [("a", "b", 1, 3), ("b", "c", 1000.5, 4)],
    "path.json": [("0", "1", 2, 1), ("1", "2", 1000.5, 1)],
    "case.m": [("1", "2", 1, 1), ("2", "7", 1, 1)],
}


@pytest.mark.parametrize("name", EXPECTED)
def test_each_format_is_read_and_is_recognised_without_its_suffix(tmp_path, name):
    assert edges(bc.read_graph(SAMPLES / name)) == EXPECTED[name]
    windows = (SAMPLES / name).read_text().replace("\n", "\r\n").encode("utf-16")
    assert edges(read(tmp_path, gzip.compress(windows), "download")) == EXPECTED[name]


@pytest.mark.parametrize(
    ("name", "label", "position", "row"),
    [
        ("path.net", "New York", [0.1, 0.2], 7),
        ("path.gml", "Zürich", [1.5, -2], 6),
        ("path.graphml", "A & B", [1, 2], 13),
        ("path.gexf", "A", [1, 2], 12),
        ("path.json", "A", [1, 2], 1),
    ],
)
def test_labels_positions_and_rows(name, label, position, row):
    graph = bc.read_graph(SAMPLES / name)
    assert (graph.labels[0], graph.positions[0].tolist()) == (label, position)
    assert records(graph)[0]["row"] == row


def test_matpower_drops_idle_branches_and_reads_no_rating_as_unlimited(caplog):
    graph = bc.read_graph(SAMPLES / "case.m", weight="RATE_A")
    assert [edge[2] for edge in edges(graph)] == [100, math.inf]
    assert graph.labels == ("North", "O'Hare", "South")
    assert graph.where("Pd>20") == ["2"]
    assert "dropped 1 branches" in caplog.text


def test_metis_keeps_lone_vertices_and_vertex_weights():
    assert bc.read_graph(SAMPLES / "weighted.metis").vertex_attribute("weight") == [5, 6, 7, 8]


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph)))


def write_cytoscape(graph, path):
    path.write_text(json.dumps(nx.cytoscape_data(graph)))


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize(
    "write",
    [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_edgelist, write_json, write_cytoscape],
)
def test_what_networkx_writes(tmp_path, write):
    given = [("a", "é", 1, 0.1), ("a", "é", 2.5, 1e-07), ("é", "01", 3, math.inf)]
    graph = nx.MultiGraph((u, v, {"weight": weight, "cost": cost}) for u, v, weight, cost in given)
    write(graph, tmp_path / "g")
    found = bc.read_graph(tmp_path / "g")
    label = dict(zip(found.names, found.labels, strict=True))
    assert [(label[u], label[v], *values) for u, v, *values in edges(found)] == given


@pytest.mark.parametrize(
    "content",
    [
        '[{"from": "a", "to": "b", "cost": "2"}]',
        '{"From": "a", "To": "b", "Cost": 2}\n{"From": "a", "To": "b", "Cost": 2}\n',
        '{"edges": [["a", "b", 1, 2]]}',
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1, "cost": 2}]}',
        '{"links": [{"source": {"id": "a"}, "target": {"id": "b"}, "cost": 2}]}',
        '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"u": "a", "v": "b", "cost": 2}]}}',
    ],
)
def test_kinds_of_json(tmp_path, content):
    assert edges(read(tmp_path, content, "g.json"))[0] == ("a", "b", 1, 2)


def test_json_ids_come_before_positions_and_digits_are_kept(tmp_path):
    content = """{"nodes": [{"id": 1, "x": 5}, {"id": 0}],
        "links": [{"source": 0, "target": 1, "weight": 0.100000000000000001}]}"""
    [(u, v, weight, _)] = edges(read(tmp_path, content, "g.json"))
    assert (u, v, str(weight)) == ("0", "1", "0.100000000000000001")


def test_xml_in_the_encoding_that_it_declares(tmp_path):
    content = '<?xml version="1.0" encoding="Shift_JIS"?><graphml><node id="東京"/></graphml>'
    assert read(tmp_path, content.encode("shift_jis"), "g.graphml").names == ("東京",)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.txt", "3 3\n1 2 1\n2 3 1\n", "declares 3 edges, but 2 follow"),
        ("g.txt", "3 1\n1 4 1\n", "line 2: expected a vertex from 1 to 3, not '4'"),
        ("g.txt", "2 1\n1 2 -1\n", "line 2, column 'weight': -1 is negative"),
        ("g.txt", "3 2\n1 2\n2 3\n", "--format gset or --format edgelist"),
        ("g.graph", "2 1 1\n2 5\n1 6\n", "line 2: the edge from 1 to 2 does not stand alike"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n2 3 0\n", "2 by 3"),
        ("g.max", "p max 2 1\nx 1 2 3\n", "line 2: expected a line that starts with a"),
        ("g.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: a second vertex"),
        ("g.gml", "graph [\nnode [ id 1", r"line 2: a '\[' opens here"),
        ("g.graphml", "<graphml>\n<edge source='a'/></graphml>", "line 2: <edge> has no target"),
        ("g.graphml", "<graphml><hyperedge/></graphml>", "hyperedges"),
        ("g.graphml", "<graphml><graph/><graph/></graphml>", "a second graph"),
        ("g.gexf", "\n<gexf>\n<graph>", "line 3: not valid XML"),
        ("g.json", '{"links": [\n{"source": 1,}]}', "line 2: not valid JSON"),
        ("g.json", '[{"u": 1, "v": 2, "cost": 1, "cost": 2}]', "the key 'cost' twice"),
        ("g.m", "mpc.bus = [1 1];\n", "no table 'mpc.branch"),
    ],
)
def test_a_bad_file_gets_its_cause_and_place(tmp_path, name, content, message):
    with pytest.raises(bc.InputError, match=message):
        read(tmp_path, content, name)


def test_the_format_option_overrides_the_guess(tmp_path):
    assert read(tmp_path, "3 2\n1 2\n2 3\n", "g.txt", format="gset").m == 2
    assert read(tmp_path, "3 2\n1 2\n2 3\n", "g.txt", format="SNAP").m == 3
    assert read(tmp_path, "a b\nc d\n", "g.txt", format="edgelist").m == 2
