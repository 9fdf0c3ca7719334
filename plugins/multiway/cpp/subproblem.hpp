// A node of the search: the sides that each vertex may still take, on a graph that shrinks.
#pragma once

#include <budgetcut/connectivity.hpp>
#include <budgetcut/meter.hpp>
#include <budgetcut/multipliers.hpp>

#include "problem.hpp"

namespace budgetcut::multiway {

using Ends = std::pair<Vertex, Vertex>;

// What branching and reduced costs add to a subproblem.
struct Restriction {
  std::vector<Sides> domain;
  Sides unused;  // The sides that have no vertex yet. They are interchangeable.
  UnionFind merged;
  std::vector<Ends> apart;
};

// Vertex `i < k` is the terminal of side `i`, into which that side's vertices are merged.
//
// `linear` has one more vertex for each pair of a vertex and a side, which is 1 if the vertex lies
// there. So a side's sum is an ordinary row, and prices and columns are those of two sides.
struct Subproblem {
  int k = 0;
  std::vector<Sides> domain;
  Sides unused = 0;
  std::vector<Ends> apart;
  Linear linear;
  LinkGraph links;
  std::vector<Vertex> label;  // Of each of the problem's vertices.
  Multipliers multipliers;
  std::vector<double> one_side;  // The multipliers on each vertex's having exactly one side.
  Value bound = -kMaxTotal;

  Subproblem() = default;

  // The whole problem, with terminals that are still empty.
  explicit Subproblem(const MultiwayProblem& problem)
      : k(problem.k),
        domain(k + problem.cut.graph.n, all_sides(k)),
        unused(all_sides(k)),
        linear(problem.cut),
        links(problem.connected ? LinkGraph(*problem.connected) : LinkGraph()),
        label(problem.cut.graph.n),
        one_side(n()) {
    for (int side = 0; side < k; ++side) domain[side] = only(side);
    std::iota(label.begin(), label.end(), k);
    for (auto* vertices : {&linear.graph.u, &linear.graph.v, &links.vertex}) {
      for (Vertex& vertex : *vertices) vertex += k;
    }
    linear.graph.n = indicator(n(), 0);
    for (const SideSum& sum : problem.side_sums) {
      for (int side = 0; side < k; ++side) {
        std::vector<Value> amounts(linear.graph.n);
        for (Vertex x = 0; x < std::ssize(label); ++x)
          amounts[indicator(x + k, side)] = sum.amounts[x];
        for (Row row : {Row{{}, amounts, sum.most}, Row{{}, negated(amounts), -sum.least}}) {
          if (row.most_use() > row.most) linear.rows.push_back(std::move(row));
        }
      }
    }
    if (problem.connected &&
        std::ranges::any_of(linear.graph.weight, [](Value w) { return w < 0; }))
      spare_a_forest();
    multipliers = Multipliers(linear);
  }

  // About how much memory a subproblem of this size takes.
  static std::int64_t bytes(std::int64_t n, std::int64_t m, int k, std::int64_t rows) {
    return 8 * (rows + 4) * (n * (k + 1) + m);
  }
  std::int64_t bytes() const {
    return bytes(n(), graph().m(), k, std::ssize(linear.rows)) + 4 * std::ssize(label);
  }

  Vertex n() const { return static_cast<Vertex>(domain.size()); }
  Vertex indicator(Vertex vertex, int side) const { return n() + vertex * k + side; }

  Graph graph() const {
    Graph view = linear.graph.view();
    view.n = n();
    return view;
  }

  // As `linear` takes it.
  Side with_indicators(Split split) const {
    split.resize(linear.graph.n);
    for (Vertex vertex = 0; vertex < n(); ++vertex) split[indicator(vertex, split[vertex])] = 1;
    return split;
  }

  std::int64_t choices() const {
    std::int64_t count = 0;
    for (const Sides sides : domain) count += std::popcount(sides);
    return count;
  }

  Restriction restriction() const { return {domain, unused, UnionFind(n()), apart}; }

  // Nothing if no split is left, or if stopped.
  std::optional<Subproblem> narrowed(Restriction restriction, Meter& meter) const {
    if (!propagate(restriction, meter)) return std::nullopt;
    meter.spend(bytes() / 8 + 200);
    const Labels labels = restriction.merged.labels();
    Subproblem child;
    child.k = k, child.unused = restriction.unused, child.bound = bound;
    child.domain.resize(labels.count);
    child.one_side.resize(labels.count);
    Labels extended{child.indicator(labels.count, 0), labels.of};
    for (Vertex vertex = 0; vertex < n(); ++vertex) {
      child.domain[labels.of[vertex]] = restriction.domain[vertex];
      child.one_side[labels.of[vertex]] += one_side[vertex];
      for (int side = 0; side < k; ++side)
        extended.of.push_back(child.indicator(labels.of[vertex], side));
    }
    for (const auto& [u, v] : restriction.apart) {
      if (child.domain[labels.of[u]] & child.domain[labels.of[v]])
        child.apart.emplace_back(labels.of[u], labels.of[v]);
    }
    child.linear = linear.contracted(extended);
    child.links = links.contracted(labels);
    for (const Vertex vertex : label) child.label.push_back(labels.of[vertex]);
    child.multipliers = multipliers.contracted(extended, {});
    child.multipliers.keep_columns([&](const Sample& sample) { return child.admits(sample.side); });
    return child;
  }

 private:
  // Connected sides leave a spanning forest uncut. That row bounds a cut which gains by its edges.
  // Each link becomes an edge, which contraction merges with its twin.
  void spare_a_forest() {
    const Graph forest = links.graph.view();
    Row row{std::vector<Value>(linear.graph.u.size()), {}, forest.m() - (forest.n - k)};
    for (Edge link = 0; link < forest.m(); ++link) {
      linear.graph.add(links.vertex[forest.u[link]], links.vertex[forest.v[link]], {});
      row.edges.push_back(1);
    }
    for (Row& own : linear.rows) own.edges.resize(own.edges.empty() ? 0 : row.edges.size());
    linear.rows.push_back(std::move(row));
  }

  bool admits(const Split& split) const {
    for (Vertex vertex = 0; vertex < n(); ++vertex) {
      if (!has(domain[vertex], split[vertex])) return false;
    }
    return std::ranges::none_of(apart, [&](Ends e) { return split[e.first] == split[e.second]; });
  }

  // Draws conclusions until none is new. False if no split is left, or if stopped.
  bool propagate(Restriction& own, Meter& meter) const {
    const Connectivity connectivity(links);
    std::vector<Sides> before;
    for (Vertex count = 0; own.domain != before || own.merged.count() != count;) {
      before = own.domain, count = own.merged.count();
      if (!align_domains(own) || !meter.spend(n() + 4 * k * std::ssize(links.graph.u)))
        return false;
      for (int side = 0; side < k && links.graph.n > 0; ++side) {
        if (!has(own.unused, side))
          connectivity.propagate(side, !own.unused, own.domain, own.merged);
      }
      for (const auto& [u, v] : own.apart) {
        if (own.merged.find(u) == own.merged.find(v)) return false;
        if (std::has_single_bit(own.domain[u])) own.domain[v] &= ~own.domain[u];
        if (std::has_single_bit(own.domain[v])) own.domain[u] &= ~own.domain[v];
      }
    }
    int candidates = 0;
    for (Vertex vertex = k; vertex < n(); ++vertex)
      candidates += own.merged.find(vertex) == vertex && (own.domain[vertex] & own.unused);
    return candidates >= std::popcount(own.unused);
  }

  // Merged vertices share a domain, and a vertex with one side left joins that side's terminal.
  bool align_domains(Restriction& own) const {
    for (Vertex vertex = 0; vertex < n(); ++vertex)
      own.domain[own.merged.find(vertex)] &= own.domain[vertex];
    for (Vertex vertex = 0; vertex < n(); ++vertex) {
      Sides& sides = own.domain[vertex] = own.domain[own.merged.find(vertex)];
      // What holds for one unused side holds for all.
      if (vertex >= k && (own.unused & ~sides)) sides &= ~own.unused;
      if (!sides) return false;
      if (vertex < k || !std::has_single_bit(sides)) continue;
      own.merged.unite(lowest(sides), vertex);
      own.unused &= ~sides;
    }
    return true;
  }
};

}  // namespace budgetcut::multiway
