// The path from the root of the search tree: edges that are cut, and edges that are contracted.
#pragma once

#include <budgetcut/contraction.hpp>
#include <budgetcut/host.hpp>

namespace budgetcut {

// All the edges between two merged vertices share one fate.
struct Decision {
  std::vector<Edge> edges;
  Point point;
  bool cut = true;
};

class Decisions {
 public:
  explicit Decisions(const Graph& graph) : graph_(graph), tail_(graph.u.begin(), graph.u.end()) {}

  std::span<const Decision> path() const { return path_; }
  // The weight and cost of the cut edges.
  Point spent() const { return spent_; }

  // Which vertices the contracted edges merge.
  Labels merged() const {
    UnionFind sets(graph_.n);
    for (const Decision& decision : path_) {
      if (!decision.cut) sets.unite(graph_.u[decision.edges[0]], graph_.v[decision.edges[0]]);
    }
    return sets.labels();
  }

  // The undecided edges, between the merged vertices.
  OwnedGraph remainder(const Labels& merged) const {
    return contract({graph_.n, tail_, graph_.v, graph_.weight, graph_.cost}, merged.count,
                    merged.of);
  }

  // The edges that leave a side of the remainder, as one decision for each pair of ends.
  std::vector<Decision> boundary(const Labels& merged, const Side& side) const {
    std::vector<std::pair<std::pair<Vertex, Vertex>, Edge>> crossing;
    for (Edge edge = 0; edge < graph_.m(); ++edge) {
      const Vertex a = merged.of[tail_[edge]], b = merged.of[graph_.v[edge]];
      if (side[a] != side[b]) crossing.emplace_back(std::minmax(a, b), edge);
    }
    std::ranges::sort(crossing);
    std::vector<Decision> decisions;
    for (std::size_t at = 0; at < crossing.size(); ++at) {
      if (at == 0 || crossing[at].first != crossing[at - 1].first) decisions.emplace_back();
      decisions.back().edges.push_back(crossing[at].second);
      decisions.back().point += graph_.point(crossing[at].second);
    }
    return decisions;
  }

  void forward(Decision decision) {
    for (const Edge edge : decision.edges) tail_[edge] = graph_.v[edge];
    spent_ += decision.point;
    path_.push_back(std::move(decision));
  }

  // Contracts the deepest cut edge instead, and gives its cost back. False if there is none.
  bool backward() {
    while (!path_.empty() && !path_.back().cut) path_.pop_back();
    if (path_.empty()) return false;
    Decision& decision = path_.back();
    for (const Edge edge : decision.edges) tail_[edge] = graph_.u[edge];
    spent_ -= decision.point;
    decision.cut = false;
    return true;
  }

 private:
  Graph graph_;
  std::vector<Vertex> tail_;  // As `graph_.u`, but a cut edge is a loop, which contraction drops.
  std::vector<Decision> path_;
  Point spent_;
};

}  // namespace budgetcut
