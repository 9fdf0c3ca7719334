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

// Merges the vertices that share a label, drops loops and adds up parallel edges.
inline OwnedGraph contract(const Graph& graph, Vertex count, std::span<const Vertex> label) {
  std::vector<Edge> first(count + 2);
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex a = label[graph.u[edge]], b = label[graph.v[edge]];
    if (a != b) ++first[std::min(a, b) + 2];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());

  const auto kept = static_cast<std::size_t>(first.back());
  OwnedGraph result{count, std::vector<Vertex>(kept), std::vector<Vertex>(kept),
                    std::vector<Value>(kept), std::vector<Value>(kept)};
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex a = label[graph.u[edge]], b = label[graph.v[edge]];
    if (a == b) continue;
    const Edge slot = first[std::min(a, b) + 1]++;
    result.v[slot] = std::max(a, b);
    result.weight[slot] = graph.weight[edge];
    result.cost[slot] = graph.cost[edge];
  }

  std::vector<Edge> slot_of(count, -1);
  Edge size = 0;
  for (Vertex low = 0; low < count; ++low) {
    const Edge start = size;
    for (Edge edge = first[low]; edge < first[low + 1]; ++edge) {
      const Vertex high = result.v[edge];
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
  return result;
}

// The side of the original graph that a side of the contracted one stands for.
inline Side lift(std::span<const std::uint8_t> side, std::span<const Vertex> label) {
  Side lifted(label.size());
  std::ranges::transform(label, lifted.begin(), [&](Vertex merged) { return side[merged]; });
  return lifted;
}

}  // namespace budgetcut
