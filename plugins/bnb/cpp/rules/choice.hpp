// Which vertex to branch on when the priced cuts disagree, or when nothing else decides.
#pragma once

#include <budgetcut/multipliers.hpp>

#include "connectivity.hpp"

namespace budgetcut::rules {

// The vertices that two cuts place differently fall into regions. In the region that shifts most
// use of the rows, this is a vertex with heavy edges and far from the border. It is kNoVertex if
// the cuts are one.
inline Vertex disputed_vertex(const Linear& linear, std::span<const double> multipliers,
                              const Side& one, const Side& other) {
  const Graph graph = linear.graph.view();
  const auto disputed = [&](Vertex vertex) { return one[vertex] != other[vertex]; };
  const Labels regions = pieces_of(
      graph, [&](Edge edge) { return disputed(graph.u[edge]) && disputed(graph.v[edge]); });
  std::vector<std::pair<Edge, Vertex>> borders;  // With the end that is disputed.
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex u = graph.u[edge], v = graph.v[edge];
    if (disputed(u) != disputed(v)) borders.emplace_back(edge, disputed(u) ? u : v);
  }
  std::vector<double> shift(regions.count), size(regions.count);
  for (std::size_t k = 0; k < linear.rows.size(); ++k) {
    const Row& row = linear.rows[k];
    const auto add = [&](Vertex vertex, bool used, Value amount) {
      shift[regions.of[vertex]] += static_cast<double>(used ? amount : -amount);
    };
    for (Vertex vertex = 0; row.on_vertices && vertex < graph.n; ++vertex)
      add(vertex, one[vertex], row.amounts[vertex]);
    for (const auto& [edge, end] : borders) {
      if (!row.on_vertices) add(end, one[graph.u[edge]] != one[graph.v[edge]], row.amounts[edge]);
    }
    for (Vertex region = 0; region < regions.count; ++region)
      size[region] += multipliers[k] * std::abs(std::exchange(shift[region], 0));
  }
  Vertex seed = kNoVertex;
  for (Vertex vertex = 0; vertex < graph.n; ++vertex) {
    if (disputed(vertex) &&
        (seed == kNoVertex || size[regions.of[vertex]] > size[regions.of[seed]]))
      seed = vertex;
  }
  if (seed == kNoVertex) return seed;

  std::vector<Vertex> depth(graph.n), queue;
  const auto reach = [&](Vertex vertex, Vertex at) {
    if (regions.of[vertex] != regions.of[seed] || depth[vertex]) return;
    depth[vertex] = at;
    queue.push_back(vertex);
  };
  for (const auto& border : borders) reach(border.second, 1);
  if (queue.empty()) reach(seed, 1);
  const Adjacency adjacency(graph);
  std::pair<double, Vertex> best;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex vertex = queue[next];
    double strength = 1;
    for (const Arc arc : adjacency[vertex]) {
      reach(arc.head, depth[vertex] + 1);
      strength += static_cast<double>(graph.weight[arc.edge]);
    }
    best = std::max(best, {strength * std::sqrt(depth[vertex]), vertex});
  }
  return best.second;
}

// The free vertex that is most tightly bound to a terminal, by its share of the weight and rows.
inline Vertex weightiest_vertex(const Linear& linear, Vertex first_free) {
  const Graph graph = linear.graph.view();
  std::vector<double> size(graph.n);
  const auto add = [&](std::span<const Value> amounts, bool on_vertices) {
    const double total = static_cast<double>(magnitude(amounts)) + 1;
    for (std::size_t at = 0; at < amounts.size(); ++at) {
      const double share = std::abs(static_cast<double>(amounts[at])) / total;
      if (on_vertices) {
        size[at] += share;
      } else if (first_free == 0 || graph.u[at] < first_free) {
        size[graph.v[at]] += share;
      }
    }
  };
  add(graph.weight, false);
  for (const Row& row : linear.rows) add(row.amounts, row.on_vertices);
  return static_cast<Vertex>(std::max_element(size.begin() + first_free, size.end()) -
                             size.begin());
}

}  // namespace budgetcut::rules
