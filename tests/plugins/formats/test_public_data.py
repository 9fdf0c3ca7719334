"""Files as other programs wrote them. They are no part of the project: see BUDGETCUT_DATA."""

import os
from pathlib import Path

import pytest

import budgetcut as bc

DATA = Path(os.environ.get("BUDGETCUT_DATA", ""))
pytestmark = pytest.mark.skipif(not DATA.name, reason="BUDGETCUT_DATA names no folder")

COUNTS = {
    "formats/Ragusa16.mtx": (24, 81),
    "formats/USAir97.net": (332, 2126),
    "formats/ak-4102.max.gz": (16414, 24619),
    "formats/as20graph.txt": (6474, 26467),
    "formats/asoiaf-book1-edges.csv": (187, 684),
    "formats/celegansneural.gml": (297, 2359),
    "formats/chesapeake.mtx": (39, 170),
    "formats/*mis*": (77, 254),
    "formats/gephi_us_airports.gexf": (235, 1297),
    "formats/osmnx_*": (974, 2256),
    "formats/yed_*": (4, 3),  # And a group box with no edge.
    "maxcut/G1.txt": (800, 19176),
    "maxcut/G14.txt": (800, 4694),
    "maxcut/G22.txt": (2000, 19990),
    "maxcut/G43.txt": (1000, 9990),
    "maxcut/G55.txt": (5000, 12498),
    "maxcut/G70.txt": (10000, 9999),
    "maxcut/g05_60.*": (60, 885),
    "maxcut/g05_80.0": (80, 1580),
    "maxcut/g05_100.0": (100, 2475),
    "maxcut/pw01_100.*": (100, 495),
    "mincut/small*": (8, 14),
    "mincut/karate.graph": (34, 78),
    "mincut/lesmis.graph": (77, 254),
    "mincut/power.graph": (4941, 6594),
    "mincut/delaunay_n15.graph.gz": (32768, 98274),
    "power/*case118_*": (118, 186),
    "power/*case300_*": (300, 411),
    "power/*case1354_*": (1354, 1991),
    "power/*case8387_*": (8387, 14561),
    "topology_zoo/Abilene.*": (11, 14),
    "topology_zoo/Geant2012.*": (40, 61),
    "topology_zoo/Ntt.*": (47, 216),
    "topology_zoo/Interoute.*": (110, 158),
    "topology_zoo/Cogentco.*": (197, 245),
    "topology_zoo/Kdl.*": (754, 899),
}


@pytest.mark.parametrize("pattern", COUNTS)
def test_files_load_with_their_published_counts(pattern):
    graphs = map(bc.read_graph, DATA.glob(pattern))
    assert {(graph.n, graph.m) for graph in graphs} == {COUNTS[pattern]}


@pytest.mark.parametrize(("name", "m"), [("formats/LFAT5.mtx", 30), ("maxcut/pm1s_80.0", 316)])
def test_negative_values_are_weights_but_no_costs(name, m):
    graph = bc.read_graph(DATA / name)
    assert (graph.m, graph.weight.min() < 0) == (m, True)
    with pytest.raises(bc.InputError, match=r"line \d+, column 'weight': .* is negative"):
        bc.read_graph(DATA / name, cost="weight")


def test_two_way_streets_and_links_count_once():
    streets = DATA / "formats/osmnx_maisons_laffitte.graphml.gz"
    assert bc.read_graph(streets, cost="length", both_ways="once").m == 610 + 1646 // 2
    assert bc.read_graph(DATA / "formats/as20graph.txt", both_ways="once").m == 1323 + 12572


def test_the_german_grid_from_its_three_files():
    lines, transformers, buses = (
        DATA / "power/scigrid-de" / f"{name}.csv" for name in ("lines", "transformers", "buses")
    )
    graph = bc.read_graph(
        [lines, transformers], nodes=buses, weight="s_nom", cost="length", missing_cost=1
    )
    assert (graph.n, graph.m) == (585, 852 + 96)
    assert len(graph.where("y>=53.3")) == (graph.positions[:, 1] >= 53.3).sum() > 0
