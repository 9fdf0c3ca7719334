// The lightest cut without terminals under any rules: a Lagrangian bound, and then the gap is
// closed by listing near-minimum cuts. For paths, see Handler and Zang, "A dual algorithm for the
// constrained shortest path problem" (1980).
#pragma once

#include <budgetcut/incumbent.hpp>
#include <budgetcut/minimum_cut.hpp>
#include <budgetcut/multipliers.hpp>
#include <functional>
#include <queue>

#include "../connected_sets.hpp"
#include "../inseparable.hpp"
#include "unions.hpp"

namespace budgetcut {

class PricedSets {
 public:
  PricedSets(const Problem& problem, Host& host)
      : problem_(problem),
        host_(host),
        incumbent_(problem, host),
        orientations_(orientations(problem)),
        priced_(orientations_[0]) {
    // A global minimum cut takes no other prices, so the other rows are only checked.
    const bool all_monotone = !std::erase_if(priced_.rows, std::not_fn(&Row::is_monotone));
    // Under monotone rows alone, any component of a side is as good as the whole.
    needs_unions_ = !problem.connected && (!all_monotone || problem.has_opaque_rules);
  }

  // False if it gave up for lack of memory.
  bool run() {
    offer_best_vertex();
    const Multipliers guess = guess_multipliers();
    const Labels labels = inseparable_under(Prices(priced_, guess.values));
    priced_ = priced_.contracted(labels);
    for (Linear& linear : orientations_) linear = linear.contracted(labels);
    label_ = labels.of;
    if (labels.count > 1) search(guess.contracted(labels, {}));
    host_.count("sets", listed_);
    if (!halted()) host_.prove_exhausted();
    return has_memory_;
  }

 private:
  static constexpr std::size_t kMostBytes = 800'000'000, kFirstBatch = 8;

  bool halted() { return !has_memory_ || host_.stopped(); }

  // Its weights are the prices, and its costs are the weights.
  Graph graph_of(const Prices& prices) const {
    return {priced_.graph.n, priced_.graph.u, priced_.graph.v, prices.of_edges,
            priced_.graph.weight};
  }

  void offer_best_vertex() {
    const Graph graph = priced_.graph.view();
    std::vector<Point> boundary = vertex_boundaries(graph);
    for (const Row& row : priced_.rows) {
      if (row.edges.empty()) continue;
      const auto used = vertex_boundaries({graph.n, graph.u, graph.v, row.edges, graph.cost});
      for (Vertex x = 0; x < graph.n; ++x) {
        if (used[x].weight > row.most) boundary[x].weight = incumbent_.cutoff();
      }
    }
    const auto best = std::ranges::min_element(boundary, {}, &Point::weight);
    Side side(graph.n);
    side[best - boundary.begin()] = 1;
    if (best->weight < incumbent_.cutoff()) incumbent_.offer(side);
  }

  // Single vertices are often the best cuts, and cost little to price.
  Multipliers guess_multipliers() {
    Multipliers guess(priced_);
    const auto oracle = [&](const Prices& prices) -> std::optional<Priced> {
      if (host_.stopped(std::ssize(prices.of_edges))) return std::nullopt;
      const std::vector<Point> boundary = vertex_boundaries(graph_of(prices));
      const auto least = std::ranges::min_element(boundary, {}, &Point::weight);
      Side side(priced_.graph.n);
      side[least - boundary.begin()] = 1;
      return Priced{std::move(side), least->weight};
    };
    guess.raise(priced_, incumbent_.cutoff(), 0.05, oracle, [](const Sample&) {});
    guess.bound = 0;
    return guess;
  }

  // Merges what no allowed cut that beats the cutoff can part.
  Labels inseparable_under(const Prices& prices) {
    const Graph given = graph_of(prices);
    const Value ceiling = prices.ceiling(incumbent_.cutoff());
    ShrinkingGraph shrinking(given);
    shrinking.merge(orientations_[0].uncuttable(incumbent_.cutoff() - 1));
    if (ceiling >= 0) merge_inseparable(shrinking, Blend{}, ceiling, host_);
    return {shrinking.graph().n, shrinking.labels()};
  }

  // Each pass tries all the cuts from the bound up to a goal.
  void search(Multipliers multipliers) {
    const auto oracle = [&](const Prices& prices) -> std::optional<Priced> {
      std::optional<Cut> cut = global_minimum_cut(graph_of(prices), Blend{}, host_);
      if (!cut) return std::nullopt;
      return Priced{std::move(cut->side), cut->point.weight};
    };
    const auto visit = [&](const Sample& sample) {
      if (sample.weight < incumbent_.cutoff() && priced_.allows(sample.use)) offer(sample.side);
    };
    const auto dual = multipliers.raise(priced_, incumbent_.cutoff(), 0.2, oracle, visit);
    if (!dual) return;
    if (needs_unions_) {
      const auto lightest = global_minimum_cut(priced_.graph.view(), Blend{}, host_);
      least_weight_ = lightest ? lightest->point.weight : 0;
    }
    incumbent_.prove(multipliers.bound);
    Wide step =
        1 + incumbent_.bound() / 4;  // Few sets are priced within a small factor of the least.
    for (std::size_t batch = kFirstBatch; incumbent_.bound() < incumbent_.cutoff();) {
      const Value bound = incumbent_.bound();
      Value goal = static_cast<Value>(std::min<Wide>(bound + step, incumbent_.cutoff()));
      const Prices prices = prices_for(goal, *dual, multipliers.values);
      if (problem_.has_opaque_rules && shorten_pass(prices, batch, goal)) batch *= 2;
      list(prices, goal, [&](const Side& side, Value) {
        offer(side);
        return incumbent_.cutoff();
      });
      if (halted()) return;
      incumbent_.prove(goal);
      step = 2 * (Wide{goal} - bound);
    }
  }

  // As the goal rises, so must the multipliers, if it is the rows that rule most sets out.
  Prices prices_for(Value goal, const DualSolution& dual, std::vector<double> values) const {
    if (dual.prices.ceiling(goal) / 2 > dual.least && 2 * within_rows_ <= listed_) {
      for (std::size_t k = 0; k < values.size(); ++k) {
        const auto most = static_cast<double>(std::max<Value>(priced_.rows[k].most, 0));
        values[k] = static_cast<double>(goal) / (most + 1);
      }
    }
    return Prices(priced_, values);
  }

  // A cut is much quicker to list than for the host to judge. So this lowers the goal until the
  // pass holds only the lightest `batch` cuts and their ties. False if it held fewer anyway.
  bool shorten_pass(const Prices& prices, std::size_t batch, Value& goal) {
    std::priority_queue<Value> lightest;
    list(prices, goal, [&](const Side&, Value weight) {
      lightest.push(weight);
      if (lightest.size() > batch) lightest.pop();
      return lightest.size() == batch ? lightest.top() : goal;
    });
    if (lightest.size() == batch) goal = lightest.top() + 1;
    return lightest.size() == batch;
  }

  // Calls `visit(side, weight)` for the cuts that keep the rows and weigh from the bound to below
  // the goal. It returns the weight that further cuts must beat.
  template <class Visitor>
  void list(const Prices& prices, Value goal, Visitor&& visit) {
    const Graph graph = graph_of(prices);
    Point ceiling{prices.ceiling(goal), goal - 1};
    ConnectedSets<Value> sets(graph, Blend{}, ceiling.weight, host_);
    sets.set_ceiling(ceiling);
    Side side(graph.n);
    const auto try_side = [&](std::span<const Vertex> members, Point boundary) {
      const Value weight = boundary.cost;
      if (weight < incumbent_.bound()) return;
      for (const Vertex vertex : members) side[vertex] = 1;
      const auto keeps = [&](const Linear& linear) {
        return keeps_rows(linear, sets.adjacency(), members, side);
      };
      ++listed_;
      const bool is_within = keeps(priced_);
      within_rows_ += is_within;
      if (is_within && std::ranges::any_of(orientations_, keeps)) {
        goal = std::min(goal, visit(side, weight));
        sets.set_ceiling(ceiling = {prices.ceiling(goal), goal - 1});
        sets.lower_limit(ceiling.weight);
      }
      for (const Vertex vertex : members) side[vertex] = 0;
    };
    Unions unions(sets.adjacency(), host_);
    sets.exclude(busiest_vertex(graph));
    sets.list_all(host_.seed(), [&](std::span<const Vertex> members, Point boundary) {
      try_side(members, boundary);
      if (needs_unions_ && boundary.cost < goal - least_weight_) unions.add(members, boundary);
      has_memory_ &= unions.bytes() <= kMostBytes;
      return has_memory_ && !host_.stopped(4 * std::ssize(members));
    });
    if (has_memory_) unions.list(ceiling, try_side);
  }

  // In time that grows only with the side.
  bool keeps_rows(const Linear& linear, const Adjacency& adjacency, std::span<const Vertex> members,
                  const Side& side) {
    return std::ranges::all_of(linear.rows, [&](const Row& row) {
      Value use = 0;
      for (const Vertex vertex : members) {
        if (!row.vertices.empty()) use += row.vertices[vertex];
        if (row.edges.empty()) continue;
        for (const Arc arc : adjacency[vertex]) use += side[arc.head] ? 0 : row.edges[arc.edge];
      }
      host_.stopped(4 * std::ssize(members));
      return use <= row.most;
    });
  }

  void offer(const Side& side) {
    host_.stopped(incumbent_.work_per_offer());
    incumbent_.offer(lift(side, label_));
  }

  const Problem& problem_;
  Host& host_;
  Incumbent incumbent_;
  std::vector<Linear> orientations_;
  Linear priced_;              // With the monotone rows alone.
  std::vector<Vertex> label_;  // What each vertex has been merged into.
  bool needs_unions_, has_memory_ = true;
  Value least_weight_ = 0;  // Of any cut.
  std::int64_t listed_ = 0, within_rows_ = 0;
};

}  // namespace budgetcut
