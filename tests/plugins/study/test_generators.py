import zlib

import pytest

import budgetcut as bc
from budgetcut_study.generators import as_csv, generate


@pytest.mark.parametrize(
    ("name", "vertices", "edges", "checksum"),
    [
        ("random_10_20_1", 10, 20, 3336388489),
        ("anti_10_20_1", 10, 20, 1837038090),
        ("regular_20_6_1", 20, 60, 710579720),
        ("torus_4_1", 16, 32, 2225130380),
        ("clusters_9_13_1", 117, 369, 1324137410),
        ("ring_3_13_1", 39, 123, 2874539851),
        ("corridor_3_4_1", 14, 23, 2647412827),
        ("mesh_3_4_1", 14, 35, 922289515),
        ("knapsack_5_1", 7, 10, 1196544498),
    ],
)
def test_a_name_always_gives_the_same_graph(name, vertices, edges, checksum):
    graph = bc.Graph.from_edges(generate(name))
    assert (graph.n, graph.m) == (vertices, edges)
    assert zlib.crc32(as_csv(generate(name)).encode()) == checksum
    assert generate(f"{name}0") != generate(name)


@pytest.mark.parametrize(
    "name", ["torus_3", "torus_x_1", "cube_3_1", "regular_6_6_1", "clusters_5_20_1", "ring_3_6_1"]
)
def test_impossible_graphs_are_refused(name):
    with pytest.raises(bc.InputError):
        generate(name)
