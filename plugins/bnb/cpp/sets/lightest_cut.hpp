// The lightest affordable cut without terminals: contract, list the sets that could still win, and
// start again whenever the cutoff has fallen far or the blend turns out poor.
#pragma once

#include <budgetcut/minimum_cut.hpp>
#include <budgetcut/reduction.hpp>
#include <ranges>

#include "../connected_sets.hpp"

namespace budgetcut {

class LightestCutSearch {
 public:
  // The first listing may touch each edge `patience` times in branching.
  LightestCutSearch(const Problem& problem, Host& host, std::int64_t patience)
      : host_(host), reduction_(problem, host), patience_(patience) {}

  void run() {
    reduction_.shrink();
    while (!over()) {
      list_sets(choose_blend());
      if (!over()) reduction_.shrink();
    }
    if (sets_) host_.count("sets", sets_);
    if (proved()) host_.prove_exhausted();
  }

 private:
  static constexpr std::int64_t kSweepWorkPerArc = 32;

  bool proved() const { return reduction_.exhausted() || bound_ > reduction_.ceiling().weight; }
  bool over() { return proved() || host_.stopped(); }

  // Any blend is correct. Exact minimum cuts find one that leaves polynomially many sets, but each
  // is as slow as a whole listing, so a guess has the first try.
  Blend choose_blend() {
    if (guess_failed_)
      return reduction_.tightest_blend([&](Blend blend) { return least_cut(blend); });
    const Blend guess = reduction_.guess_blend(vertex_boundaries(reduction_.graph()));
    // The budget seems slack, or out of reach. If so, one minimum cut settles it.
    if (guess.a == 0 || guess.b == 0) least_cut(guess);
    return guess;
  }

  // An exact minimum cut, with the bound that follows from it.
  std::optional<Point> least_cut(Blend blend) {
    if (over()) return std::nullopt;
    const std::optional<Cut> cut = global_minimum_cut(reduction_.graph(), blend, host_);
    if (!cut) return std::nullopt;
    host_.count("minimum_cuts", 1);
    if (reduction_.improves(cut->point)) {
      std::vector<Vertex> members;
      for (Vertex vertex = 0; vertex < std::ssize(cut->side); ++vertex) {
        if (cut->side[vertex]) members.push_back(vertex);
      }
      offer(members);
    }
    const Point ceiling = reduction_.ceiling();
    const Wide excess = blend.of(cut->point) - blend.of(ceiling);
    if (excess > 0) {
      bound_ = ceiling.weight + 1;
    } else if (blend.a > 0 && ceiling.weight + ceil_div(excess, blend.a) > bound_) {
      host_.prove(bound_ = static_cast<Value>(ceiling.weight + ceil_div(excess, blend.a)));
    }
    return cut->point;
  }

  void list_sets(Blend blend) {
    if (over()) return;
    const Graph& graph = reduction_.graph();
    const Wide largest = std::max(blend.of(graph.total()), blend.of(reduction_.ceiling()));
    const UnionFind done = with_capacity(
        largest, [&]<class Capacity>(Capacity) { return list_sets_in<Capacity>(graph, blend); });
    if (!host_.stopped()) reduction_.merge(done);
  }

  // Returns the roots that it got through, united: no better cut parts them.
  template <class Capacity>
  UnionFind list_sets_in(const Graph& graph, Blend blend) {
    const Wide first_limit = blend.of(reduction_.ceiling());
    const std::int64_t size = std::int64_t{graph.n} + graph.m();
    const auto work_limit =
        static_cast<std::int64_t>(std::min<Wide>(Wide{patience_} * size, kMaxTotal));
    ConnectedSets<Capacity> sets(graph, blend, first_limit, host_);
    sets.set_ceiling(reduction_.ceiling());
    sets.set_branching_limit(work_limit);

    bool unoffered = false, goes_on = true;
    const auto visit = [&](std::span<const Vertex>, Point boundary) {
      ++sets_;
      if (!reduction_.improves(boundary)) return true;
      sets.remember();
      unoffered = true;
      const Wide limit = blend.of(reduction_.ceiling());
      sets.lower_limit(limit);
      sets.set_ceiling(reduction_.ceiling());
      return goes_on = !proved() && limit >= first_limit - first_limit / 8;
    };

    const Adjacency& adjacency = sets.adjacency();
    const Vertex hub = std::ranges::max(std::views::iota(0, graph.n), {},
                                        [&](Vertex vertex) { return adjacency[vertex].size(); });
    sets.exclude(hub);
    // A sweep goes first, for as long as its flows stay local.
    std::int64_t allowance = kSweepWorkPerArc * size;
    const bool swept = std::ranges::all_of(breadth_first_order(adjacency, hub), [&](Vertex root) {
      sets.set_work_limit(allowance += kSweepWorkPerArc * std::ssize(adjacency[root]));
      return sets.list_around(root, visit);
    });
    sets.set_work_limit(INT64_MAX);
    if (goes_on && !host_.stopped() && !swept) sets.list_all(host_.seed(), visit);

    UnionFind done(graph.n);
    for (Vertex vertex = 0; vertex < graph.n; ++vertex) {
      if (sets.excluded(vertex)) done.unite(hub, vertex);
    }
    if (unoffered) offer(sets.remembered());
    host_.count("arcs", sets.work());
    if (sets.branching_work() > work_limit) {
      guess_failed_ = true;
      patience_ = std::min(patience_, kMaxTotal / 4) * 4;
    }
    return done;
  }

  void offer(std::span<const Vertex> members) {
    reduction_.keep(members);
    reduction_.offer_kept();
  }

  Host& host_;
  Reduction reduction_;
  std::int64_t patience_;
  bool guess_failed_ = false;
  Value bound_ = 0;
  std::int64_t sets_ = 0;
};

}  // namespace budgetcut
