// Rules out one target after another by local flows, for a directed cut that lacks one. The source
// grows as in Hao and Orlin, "A faster algorithm for finding the minimum cut in a directed graph"
// (1994).
#pragma once

#include <budgetcut/local_flow.hpp>
#include <list>

namespace budgetcut::flows {

// All the vertices, nearest to the side first.
inline std::vector<Vertex> by_distance(const Adjacency& adjacency, Side reached) {
  std::vector<Vertex> order;
  const auto add_those = [&](bool are_reached) {
    for (Vertex vertex = 0; vertex < std::ssize(reached); ++vertex) {
      if (reached[vertex] == are_reached) order.push_back(vertex);
    }
  };
  add_those(true);
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Arc arc : adjacency[order[next]]) {
      if (!std::exchange(reached[arc.head], 1)) order.push_back(arc.head);
    }
  }
  add_those(false);
  return order;
}

// A candidate joins `inside` once a flow shows that no cut of use leaves it outside. So the inside
// grows, and paths to it stay short. Returns the first that resists, or kNoVertex at the end.
inline Vertex sweep(const Graph& graph, Value budget, Side& inside,
                    std::span<const std::uint8_t> outside, std::span<const std::uint8_t> candidates,
                    Host& host) {
  const Point most{host.cutoff().value_or(graph.total().weight + 1) - 1, budget};
  if (most.weight < 0) return kNoVertex;
  struct Test {
    LocalFlow<Wide> flow;
    Wide limit;
  };
  const Adjacency adjacency(graph);
  std::list<Test> tests;
  for (const Blend blend : {Blend{}, kCostAlone, Blend{most.cost + 1, most.weight + 1}}) {
    tests.push_back({{graph, adjacency, blend, host}, blend.of(most)});
  }
  const auto settle = [&](Vertex vertex, Place place) {
    return std::ranges::all_of(
        tests, [&](Test& test) { return test.flow.place(vertex, place, test.limit); });
  };
  const auto rules_out = [](Test& test, Vertex vertex) {
    const auto mark = test.flow.mark();
    const bool possible = test.flow.place(vertex, Place::kOutside, test.limit);
    test.flow.undo(mark);
    return !possible;
  };

  const std::vector<Vertex> order = by_distance(adjacency, inside);
  for (const Vertex vertex : order) {
    if (inside[vertex] && !settle(vertex, Place::kInside)) return kNoVertex;
  }
  for (const Vertex vertex : order) {
    if (outside[vertex] && !settle(vertex, Place::kOutside)) return kNoVertex;
  }
  for (const Vertex vertex : order) {
    if (!candidates[vertex] || inside[vertex] || outside[vertex]) continue;
    const auto decisive =
        std::ranges::find_if(tests, [&](Test& test) { return rules_out(test, vertex); });
    if (decisive == tests.end()) return vertex;
    tests.splice(tests.begin(), tests, decisive);  // A test that fails may search the whole graph.
    inside[vertex] = 1;
    if (host.stopped(0) || !settle(vertex, Place::kInside)) break;
  }
  return kNoVertex;
}

}  // namespace budgetcut::flows
