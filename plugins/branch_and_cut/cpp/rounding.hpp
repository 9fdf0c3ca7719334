// Turns a fractional cut into an affordable one.
#pragma once

#include <algorithm>
#include <budgetcut/host.hpp>
#include <cmath>
#include <queue>

#include "fixings.hpp"

namespace budgetcut::cuts {

// Cuts the edges above the threshold and no others, as far as a spanning forest of the surest
// edges allows.
inline Side nearest_side(const Graph& graph, std::span<const double> x, double threshold) {
  std::vector<std::pair<float, Edge>> unsure;
  Parity parity(graph.n);
  const auto tie = [&](Edge edge) {
    parity.tie(graph.u[edge], graph.v[edge], x[edge] > threshold);
  };
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const double doubt = std::min(x[edge] / threshold, (1 - x[edge]) / (1 - threshold));
    doubt > 1e-6 ? void(unsure.emplace_back(doubt, edge)) : tie(edge);
  }
  std::ranges::sort(unsure);
  for (const auto& entry : unsure) tie(entry.second);
  return parity.side();
}

// Moves single vertices greedily: first to meet the budget, then to use it up.
class Repair {
 public:
  Repair(const Problem& problem, const Adjacency& adjacency, Side side)
      : problem_(problem),
        adjacency_(adjacency),
        cut_{problem.graph.measure(side), std::move(side)},
        change_(problem.graph.n) {
    const Graph& graph = problem.graph;
    for (Edge edge = 0; edge < graph.m(); ++edge) {
      const Point change = on_flip(edge);
      change_[graph.u[edge]] += change;
      change_[graph.v[edge]] += change;
    }
  }

  // The cut may still be over the budget.
  Cut run(Host& host) && {
    descend(host, [&](Point change) -> Rank {
      const Value excess = cut_.point.cost - problem_.budget;
      if (excess <= 0 || change.cost >= 0) return {};
      return static_cast<double>(change.weight) / std::min(-change.cost, excess);
    });
    descend(host, [&](Point change) -> Rank {
      if (change.weight <= 0 || change.cost > problem_.budget - cut_.point.cost) return {};
      return change.weight / std::max(0.5, static_cast<double>(change.cost));
    });
    return std::move(cut_);
  }

 private:
  using Rank = std::optional<double>;

  Point on_flip(Edge edge) const {
    const Graph& graph = problem_.graph;
    const bool crosses = cut_.side[graph.u[edge]] != cut_.side[graph.v[edge]];
    return crosses ? Point{} - graph.point(edge) : graph.point(edge);
  }

  template <class Ranking>
  void descend(Host& host, Ranking rank_of) {
    std::priority_queue<std::pair<double, Vertex>> queue;
    const auto consider = [&](Vertex vertex) {
      if (vertex == problem_.source || vertex == problem_.target) return;
      if (const Rank rank = rank_of(change_[vertex])) queue.emplace(*rank, vertex);
    };
    for (Vertex vertex = 0; vertex < problem_.graph.n; ++vertex) consider(vertex);
    for (Vertex moves = 0; !queue.empty() && moves < 4 * problem_.graph.n;) {
      const auto [rank, vertex] = queue.top();
      queue.pop();
      if (rank_of(change_[vertex]) != rank) {
        consider(vertex);
        continue;
      }
      if (host.stopped(adjacency_[vertex].size())) return;
      ++moves;
      cut_.side[vertex] ^= 1;
      cut_.point += change_[vertex];
      change_[vertex] = Point{} - change_[vertex];
      for (const auto [head, edge] : adjacency_[vertex]) {
        change_[head] += on_flip(edge);  // Twice, since double an edge may not fit.
        change_[head] += on_flip(edge);
        consider(head);
      }
    }
  }

  const Problem& problem_;
  const Adjacency& adjacency_;
  Cut cut_;
  std::vector<Point> change_;  // What moving each vertex adds to the cut.
};

// Offers the repaired side if it beats the cutoff. Negative weights can draw the repair to an empty
// side, which is no cut, so then the side is offered as it came.
inline void offer_repaired(const Problem& problem, const Adjacency& adjacency, const Side& side,
                           Host& host) {
  const Cut cut = Repair(problem, adjacency, side).run(host);
  if (cut.point.cost > problem.budget || cut.point.weight <= host.cutoff().value_or(-kMaxTotal - 1))
    return;
  if (!host.offer(cut.side)) host.offer(side);
}

}  // namespace budgetcut::cuts
