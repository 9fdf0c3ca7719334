// Graphs as flat arrays: the edge list that Python holds, and the forms that kernels derive.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace budgetcut {

using Vertex = std::int32_t;
using Edge = std::int32_t;
// A weight or a cost. Each totals at most 2^62 over a graph, so twice a total may not fit.
using Value = std::int64_t;
__extension__ using Wide = __int128;
// One byte per vertex: 1 for the side that holds the source.
using Side = std::vector<std::uint8_t>;

inline constexpr Vertex kNoVertex = -1;
inline constexpr Value kMaxTotal = Value{1} << 62;

// A weight and a cost together: of an edge, a cut or a whole graph.
struct Point {
  Value weight = 0;
  Value cost = 0;

  Point& operator+=(Point other) {
    weight += other.weight;
    cost += other.cost;
    return *this;
  }
  Point& operator-=(Point other) { return *this += {-other.weight, -other.cost}; }
  friend Point operator+(Point left, Point right) { return left += right; }
  friend Point operator-(Point left, Point right) { return left -= right; }
  friend bool operator==(Point, Point) = default;
};

// A view of an edge list that someone else owns.
struct Graph {
  Vertex n = 0;
  std::span<const Vertex> u, v;
  std::span<const Value> weight, cost;
  // Marks the arcs, which count only from `u` on side 1 to `v`. Empty without direction.
  std::span<const std::uint8_t> one_way = {};

  bool is_arc(Edge edge) const { return !one_way.empty() && one_way[edge]; }
  bool is_cut(Edge edge, std::span<const std::uint8_t> side) const {
    return (side[u[edge]] != side[v[edge]]) & (side[u[edge]] | !is_arc(edge));
  }
  Edge m() const { return static_cast<Edge>(u.size()); }
  Point point(Edge edge) const { return {weight[edge], cost[edge]}; }

  Point total() const {
    return {std::reduce(weight.begin(), weight.end(), Value{0}),
            std::reduce(cost.begin(), cost.end(), Value{0})};
  }

  Point measure(std::span<const std::uint8_t> side) const {
    Point sum;
    for (Edge edge = 0; edge < m(); ++edge) {
      const Value crosses = is_cut(edge, side);
      sum += {crosses * weight[edge], crosses * cost[edge]};
    }
    return sum;
  }
};

struct OwnedGraph {
  Vertex n = 0;
  std::vector<Vertex> u, v;
  std::vector<Value> weight, cost;
  std::vector<std::uint8_t> one_way = {};

  void add(Vertex from, Vertex to, Point point) {
    u.push_back(from);
    v.push_back(to);
    weight.push_back(point.weight);
    cost.push_back(point.cost);
  }
  Graph view() const { return {n, u, v, weight, cost, one_way}; }
};

struct Arc {
  Vertex head;
  Edge edge;
};

// Every edge as two arcs, grouped by the vertex that they leave.
struct Adjacency {
  std::vector<std::int32_t> first;
  std::vector<Arc> arcs;

  explicit Adjacency(const Graph& graph) : first(graph.n + 2), arcs(2 * graph.u.size()) {
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      ++first[graph.u[edge] + 2];
      ++first[graph.v[edge] + 2];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      arcs[first[graph.u[edge] + 1]++] = {graph.v[edge], edge};
      arcs[first[graph.v[edge] + 1]++] = {graph.u[edge], edge};
    }
    first.pop_back();
  }

  std::span<const Arc> operator[](Vertex vertex) const {
    return {arcs.data() + first[vertex], arcs.data() + first[vertex + 1]};
  }
};

inline Vertex busiest_vertex(const Graph& graph) {
  std::vector<std::int32_t> degree(graph.n);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    ++degree[graph.u[edge]];
    ++degree[graph.v[edge]];
  }
  return static_cast<Vertex>(std::ranges::max_element(degree) - degree.begin());
}

struct Cut {
  Point point;
  Side side;
};

}  // namespace budgetcut
