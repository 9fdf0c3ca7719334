// A maximum flow edge by edge, with weights as capacities.
#pragma once

#include <budgetcut/flow.hpp>

namespace budgetcut {

struct Flow {
  Value value;
  std::vector<Value> along;  // From `u` to `v`; negative the other way.
  Side side;                 // The source's side of a minimum cut.
};

// Takes out all flow that only goes round, by a depth-first search. False if the host stops it.
inline bool cancel_cycles(const Graph& graph, std::vector<Value>& along, Host& host) {
  const Adjacency adjacency(graph);
  std::vector<std::int32_t> current = adjacency.first, depth(graph.n, -1);
  std::vector<Vertex> path;
  const auto edge_from = [&](Vertex vertex) { return adjacency.arcs[current[vertex]].edge; };
  const auto sign = [&](Vertex vertex) { return graph.u[edge_from(vertex)] == vertex ? 1 : -1; };
  const auto outflow = [&](Vertex vertex) { return sign(vertex) * along[edge_from(vertex)]; };
  const auto finished = [&](Vertex vertex) {
    return current[vertex] == adjacency.first[vertex + 1];
  };
  const auto enter = [&](Vertex vertex) {
    depth[vertex] = static_cast<std::int32_t>(path.size());
    path.push_back(vertex);
  };

  for (Vertex root = 0; root < graph.n; ++root) {
    for (enter(root); !path.empty();) {
      const Vertex tip = path.back();
      if (finished(tip)) {
        path.pop_back();
        continue;
      }
      const Vertex head = adjacency.arcs[current[tip]].head;
      if (outflow(tip) <= 0 || finished(head)) {
        ++current[tip];
      } else if (depth[head] < 0) {
        enter(head);
      } else {
        const auto cycle = std::span(path).subspan(depth[head]);
        if (host.stopped(std::ssize(cycle))) return false;
        const Vertex narrowest = std::ranges::min(cycle, {}, outflow);
        const Value amount = outflow(narrowest);
        for (const Vertex vertex : cycle) along[edge_from(vertex)] -= sign(vertex) * amount;
        for (; path.back() != narrowest; path.pop_back()) depth[path.back()] = -1;
      }
    }
  }
  return true;
}

// Sends at most `limit`, so the weights may have any total. Returns nothing if the host stops it.
template <class Capacity>
std::optional<Flow> maximum_flow(const Graph& graph, Vertex source, Vertex target, Value limit,
                                 bool edge_by_edge, Host& host) {
  const Vertex inlet = graph.n, outlet = graph.n + 1;
  OwnedGraph piped{graph.n + 2, {}, {}, {}, {}};
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    piped.add(graph.u[edge], graph.v[edge], {graph.weight[edge], 0});
  }
  piped.add(inlet, source, {limit, 0});
  piped.add(target, outlet, {limit, 0});
  Side one_way(graph.one_way.begin(), graph.one_way.end());
  one_way.resize(piped.u.size());
  FlowNetwork<Capacity> network({piped.n, piped.u, piped.v, piped.weight, piped.cost, one_way},
                                inlet, outlet);
  std::optional<Cut> cut = network.solve(Blend{}, host);
  if (!cut) return std::nullopt;
  Flow flow{cut->point.weight, std::vector<Value>(graph.m()), std::move(cut->side)};
  flow.side.resize(graph.n);
  if (!edge_by_edge) return flow;

  // Given no more than fits through, the pseudoflow leaves no excess behind.
  std::fill(piped.weight.end() - 2, piped.weight.end(), cut->point.weight);
  if (!network.solve(Blend{}, host)) return std::nullopt;
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    flow.along[edge] = static_cast<Value>(network.flow(edge));
  }
  if (!cancel_cycles(graph, flow.along, host)) return std::nullopt;
  return flow;
}

}  // namespace budgetcut
