// Merging vertices: who goes with whom, and the graph that is left.
#pragma once

#include <algorithm>
#include <budgetcut/graph.hpp>

namespace budgetcut {

// A number in 0..count-1 for each vertex.
struct Labels {
  Vertex count = 0;
  std::vector<Vertex> of;
};

class UnionFind {
 public:
  explicit UnionFind(Vertex n) : parent_(n), count_(n) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Vertex count() const { return count_; }

  // The lowest vertex of the set.
  Vertex find(Vertex vertex) {
    while (parent_[vertex] != vertex) vertex = parent_[vertex] = parent_[parent_[vertex]];
    return vertex;
  }

  bool unite(Vertex a, Vertex b) {
    a = find(a);
    b = find(b);
    if (a == b) return false;
    parent_[std::max(a, b)] = std::min(a, b);
    --count_;
    return true;
  }

  // Sets are numbered in the order of their lowest vertices.
  Labels labels() const {
    Labels labels{0, std::vector<Vertex>(parent_.size())};
    for (Vertex vertex = 0; vertex < std::ssize(parent_); ++vertex) {
      labels.of[vertex] = parent_[vertex] == vertex ? labels.count++ : labels.of[parent_[vertex]];
    }
    return labels;
  }

 private:
  std::vector<Vertex> parent_;
  Vertex count_;
};

// The pieces that the edges with `joins(Edge)` hold together.
template <class Joins>
Labels pieces_of(const Graph& graph, Joins&& joins) {
  UnionFind pieces(graph.n);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    if (joins(edge)) pieces.unite(graph.u[edge], graph.v[edge]);
  }
  return pieces.labels();
}

inline Labels pieces_of(const Graph& graph) {
  return pieces_of(graph, [](Edge) { return true; });
}

// Merges the ends of each edge that alone is heavier or costlier than a cut of use can be.
inline Labels merge_edges_above(const Graph& graph, Point ceiling) {
  return pieces_of(graph, [&](Edge edge) {
    return graph.weight[edge] > ceiling.weight || graph.cost[edge] > ceiling.cost;
  });
}

// Merges the vertices that share a label, drops loops and adds up parallel edges.
// With direction, all edges must be arcs, and opposite ones stay apart.
// `image`, if given, gets the edge that each one becomes, or -1.
inline OwnedGraph contract(const Graph& graph, Vertex count, std::span<const Vertex> label,
                           std::vector<Edge>* image = nullptr) {
  const bool directed = !graph.one_way.empty();
  const auto tail = [&](Vertex a, Vertex b) { return directed ? a : std::min(a, b); };
  std::vector<Edge> first(count + 2);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex a = label[graph.u[edge]], b = label[graph.v[edge]];
    if (a != b) ++first[tail(a, b) + 2];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());

  const auto kept = static_cast<std::size_t>(first.back());
  OwnedGraph result{count, std::vector<Vertex>(kept), std::vector<Vertex>(kept),
                    std::vector<Value>(kept), std::vector<Value>(kept)};
  std::vector<Edge> origin(image ? kept : 0);
  if (image) image->assign(graph.m(), -1);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex a = label[graph.u[edge]], b = label[graph.v[edge]];
    if (a == b) continue;
    const Edge slot = first[tail(a, b) + 1]++;
    result.v[slot] = a ^ b ^ tail(a, b);
    result.weight[slot] = graph.weight[edge];
    result.cost[slot] = graph.cost[edge];
    if (image) origin[slot] = edge;
  }

  std::vector<Edge> slot_of(count, -1);
  Edge size = 0;
  for (Vertex low = 0; low < count; ++low) {
    const Edge start = size;
    for (Edge edge = first[low]; edge < first[low + 1]; ++edge) {
      const Vertex high = result.v[edge];
      if (image) (*image)[origin[edge]] = slot_of[high] >= start ? slot_of[high] : size;
      if (slot_of[high] >= start) {
        result.weight[slot_of[high]] += result.weight[edge];
        result.cost[slot_of[high]] += result.cost[edge];
        continue;
      }
      result.u[size] = low;
      result.v[size] = high;
      result.weight[size] = result.weight[edge];
      result.cost[size] = result.cost[edge];
      slot_of[high] = size++;
    }
  }
  result.u.resize(size);
  result.v.resize(size);
  result.weight.resize(size);
  result.cost.resize(size);
  result.one_way.assign(directed ? size : 0, 1);
  return result;
}

// The side of the original graph that a side of the contracted one stands for.
inline Side lift(std::span<const std::uint8_t> side, std::span<const Vertex> label) {
  Side lifted(label.size());
  std::ranges::transform(label, lifted.begin(), [&](Vertex merged) { return side[merged]; });
  return lifted;
}

// A graph that is contracted again and again, and where each original vertex has gone.
class ShrinkingGraph {
 public:
  explicit ShrinkingGraph(const Graph& original) : graph_(original), label_(original.n) {
    std::iota(label_.begin(), label_.end(), 0);
  }
  ShrinkingGraph(const ShrinkingGraph&) = delete;

  const Graph& graph() const { return graph_; }
  const std::vector<Vertex>& labels() const { return label_; }

  void merge(const UnionFind& merged) {
    if (merged.count() == graph_.n) return;
    const Labels next = merged.labels();
    for (Vertex& vertex : label_) vertex = next.of[vertex];
    owned_ = contract(graph_, next.count, next.of);
    graph_ = owned_.view();
  }

  // The side of the original graph that these vertices stand for.
  Side side_of(std::span<const Vertex> members) const {
    Side side(graph_.n);
    for (const Vertex vertex : members) side[vertex] = 1;
    return lift(side, label_);
  }

 private:
  Graph graph_;
  OwnedGraph owned_;
  std::vector<Vertex> label_;
};

// The boundary of each vertex alone.
inline std::vector<Point> vertex_boundaries(const Graph& graph) {
  std::vector<Point> boundary(graph.n);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    boundary[graph.u[edge]] += graph.point(edge);
    boundary[graph.v[edge]] += graph.point(edge);
  }
  return boundary;
}

// Padberg and Rinaldi's test: a vertex may as well follow a neighbour if `dominates(that
// edge, its other edges)`, except in the cut of that vertex alone. Each merge changes the
// boundaries of its ends, so it marks them `fixed`, and those follow no one.
template <class Dominates>
void unite_followers(const Graph& graph, std::span<const Point> boundary, Side& fixed,
                     UnionFind& merged, Dominates&& dominates) {
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex u = graph.u[edge], v = graph.v[edge];
    const Point point = graph.point(edge);
    const auto follows = [&](Vertex end) {
      return !fixed[end] && dominates(point, boundary[end] - point);
    };
    if (!follows(u) && !follows(v)) continue;
    merged.unite(u, v);
    fixed[u] = fixed[v] = 1;
  }
}

}  // namespace budgetcut
