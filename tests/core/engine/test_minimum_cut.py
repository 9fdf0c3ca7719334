import attrs
import networkx as nx
import numpy as np
import pytest

import budgetcut as bc
from budgetcut import primitives
from instances import joined_regular_graphs


@attrs.frozen
class OffersMinimumCut:
    scale: int = 1

    def solve(self, problem, search):
        search.offer(primitives.minimum_cut(problem, search, (self.scale, 0)).side)


class Plugin:
    @bc.hookimpl
    def budgetcut_solvers(self):
        return {"test.minimum-cut": OffersMinimumCut}


@pytest.fixture(scope="module")
def registry():
    return bc.Registry(plugins=[Plugin()])


def minimum_weight(graph, registry, scale=1):
    steps = [{"use": "test.minimum-cut", "with": {"scale": scale}}]
    return bc.solve(bc.Problem(graph), steps, registry=registry).weight


@pytest.mark.parametrize("weights", [(1, 1), (100, 110), (0, 20)])
@pytest.mark.parametrize("scale", [1, 2**62])
def test_equals_stoer_wagner(weights, scale, registry):
    rng = np.random.default_rng([*weights, scale])
    for _ in range(15):
        graph = joined_regular_graphs(rng)
        for _, _, data in graph.edges(data=True):
            data["weight"] = int(rng.integers(*weights, endpoint=True))
        ours = bc.Graph.from_edges((u, v, w, 0) for u, v, w in graph.edges(data="weight"))
        assert minimum_weight(ours, registry, scale) == nx.stoer_wagner(graph)[0]


@pytest.mark.parametrize("strides", [[1], [1, 2], [1, 300], [1, 37, 5003]])
def test_large_circulants_where_every_vertex_ties(strides, registry):
    n = 30_000
    tails = np.tile(np.arange(n), len(strides))
    heads = (tails + np.repeat(strides, n)) % n
    ones = np.ones(len(tails), int)
    graph = bc.Graph.from_arrays(n, tails, heads, ones, ones)
    assert minimum_weight(graph, registry) == 2 * len(strides)


@pytest.mark.parametrize("seed", range(4))
def test_dense_graphs_whose_halves_are_barely_apart(seed, registry):
    rng = np.random.default_rng(seed)
    graph = nx.disjoint_union(nx.complete_graph(40), nx.complete_graph(40))
    graph.add_edges_from((v, 40 + v) for v in range(38 + seed % 2))
    for _, _, data in graph.edges(data=True):
        data["weight"] = int(rng.integers(100, 104))
    ours = bc.Graph.from_edges((u, v, w, 0) for u, v, w in graph.edges(data="weight"))
    assert minimum_weight(ours, registry) == nx.stoer_wagner(graph)[0]
