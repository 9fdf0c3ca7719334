import random
from collections import Counter

import pytest

import budgetcut as bc
from budgetcut._reading import read_vertices
from reading_support import edges, read, records


@pytest.fixture
def grid(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lines.csv").write_text("name,bus0,bus1,s_nom,length\nL1,a,b,5,2.5\nL2,b,c,7,1\n")
    (tmp_path / "links.csv").write_text("From;To;S_nom\nd;c;9\n")
    (tmp_path / "buses.csv").write_text(
        "Buses\nzone;name;x;y\n1;d;0,5;1\n2;a;;\n3;b;2;3\n4;e;1;1\n"
    )
    return ["lines.csv", "links.csv"]


def test_several_files_make_one_graph(grid):
    graph = bc.read_graph(grid, weight="s_nom", cost="length", missing_cost=1)
    assert edges(graph) == [("a", "b", 5, 2.5), ("b", "c", 7, 1), ("d", "c", 9, 1)]
    places = [(edge["file"], edge["row"], edge.get("name")) for edge in records(graph)]
    assert places == [("lines.csv", 2, "L1"), ("lines.csv", 3, "L2"), ("links.csv", 2, None)]
    with pytest.raises(bc.InputError, match=r"links\.csv, line 2, column 'length': no value"):
        bc.read_graph(grid, cost="length")


def test_a_table_of_nodes_adds_attributes_and_lone_vertices(grid, caplog):
    graph = bc.read_graph(grid, nodes="buses.csv")
    assert graph.names == tuple("abcde")
    assert graph.vertex_attribute("zone") == [2, 3, None, 1, 4]
    assert graph.positions[3].tolist() == [0.5, 1]
    assert "1 vertices, such as 'e', have no edge" in caplog.text
    assert "lacks 1 vertices, such as 'c'" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,x\np,1\nq,2\n", "none of its ids, such as 'p'"),
        ("id,x\na,1\na,2\n", "line 3: a second vertex has the id 'a'"),
        ("a,1\nb,2\n", "needs a header"),
    ],
)
def test_a_wrong_table_of_nodes_is_refused(grid, tmp_path, content, message):
    (tmp_path / "nodes.csv").write_text(content)
    with pytest.raises(bc.InputError, match=message):
        bc.read_graph(grid, nodes="nodes.csv")


def test_a_list_of_vertices(tmp_path):
    (tmp_path / "north.txt").write_bytes(
        b'\xef\xbb\xbfid\r\n# ports\r\n01 \r\n\r\n"Kiel, West"\r\n'
    )
    assert read_vertices(tmp_path / "north.txt") == ["01", "Kiel, West"]


def test_edges_listed_both_ways_count_twice_with_a_notice(tmp_path, caplog):
    rows = "".join(f"{k},{k + 1},{k}\n{k + 1},{k},{k}\n" for k in range(200))
    assert read(tmp_path, "u,v,cost\n" + rows).m == 400
    assert "200 edges are listed both ways" in caplog.text


def test_pairing_allows_for_noise_and_keeps_distinct_roads(tmp_path):
    content = """u,v,length,oneway
        a,b,0.3,False
        b,a,0.30000000000000004,False
        b,c,5,False
        c,b,6,False
        c,d,5,True
        d,c,5,True
        d,e,10000000000,False
        e,d,10000000001,False"""
    graph = read(tmp_path, content, both_ways="once")
    assert [edge["row"] for edge in records(graph)] == [2, 4, 5, 6, 7, 8, 9]


@pytest.mark.parametrize("seed", range(20))
def test_pairing_is_one_to_one(tmp_path, seed):
    dice = random.Random(seed)
    arcs = [(*dice.choices("abc", k=2), *dice.choices((1, 2), k=2)) for _ in range(60)]
    waiting, kept = Counter(), []
    for u, v, *values in arcs:
        if waiting[v, u, *values]:
            waiting[v, u, *values] -= 1
        else:
            waiting[u, v, *values] += 1
            kept.append((u, v, *values))
    content = "".join(",".join(map(str, arc)) + "\n" for arc in arcs)
    assert edges(read(tmp_path, content, both_ways="once")) == kept
