// BudgetedCut: any affordable cut, to branch on.
#pragma once

#include <budgetcut/contraction.hpp>
#include <budgetcut/minimum_cut.hpp>
#include <budgetcut/stoer_wagner.hpp>

namespace budgetcut {

// The first affordable set that Stoer-Wagner on the costs passes.
inline std::optional<Side> first_affordable_set(const Graph& graph, Value budget, Host& host) {
  // Stoer-Wagner would need all its phases to learn that there is none.
  const std::optional<Cut> cheapest = global_minimum_cut(graph, kCostAlone, host);
  if (!cheapest || cheapest->point.cost > budget) return std::nullopt;

  std::optional<Side> found;
  StoerWagner<Value> phases(graph, kCostAlone);
  phases.run(host, [&](Point boundary) {
    if (boundary.cost <= budget) found = phases.side();
    return found.has_value();
  });
  return found;
}

// An affordable side that at least one edge leaves. Nothing if there is none, or if stopped.
inline std::optional<Side> budgeted_cut(const Problem& problem, const Labels& pieces, Host& host) {
  const Graph& graph = problem.graph;
  if (graph.m() == 0) return std::nullopt;
  if (problem.has_terminals() && !problem.maximise) {
    // Only a cut between the terminals is of use, and Stoer-Wagner cannot aim at them.
    auto cut = minimum_cut(problem, kCostAlone, host);
    if (!cut || cut->point.cost > problem.budget) return std::nullopt;
    return std::move(cut->side);
  }
  if (pieces.count == 1) return first_affordable_set(graph, problem.budget, host);

  // Gluing the pieces together at one vertex keeps their cuts, and leaves no empty one.
  UnionFind glued(graph.n);
  for (Vertex vertex = 0, piece = 0; vertex < graph.n; ++vertex) {
    if (pieces.of[vertex] != piece) continue;
    glued.unite(0, vertex);
    ++piece;
  }
  const Labels labels = glued.labels();
  const OwnedGraph connected = contract(graph, labels.count, labels.of);
  const std::optional<Side> side = first_affordable_set(connected.view(), problem.budget, host);
  if (!side) return std::nullopt;
  return lift(*side, labels.of);
}

}  // namespace budgetcut
