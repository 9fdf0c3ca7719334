// Set packing by branch and bound: the heaviest affordable pieces that neither overlap nor touch.
// The bound is a multiple-choice knapsack, as in Sinha and Zoltners, "The multiple-choice knapsack
// problem" (1979).
#pragma once

#include <budgetcut/meter.hpp>

#include "groups.hpp"

namespace budgetcut::pieces {

enum class Proof { kNone, kHeaviest, kHeaviestAndCheapest };

class Packing {
 public:
  // `best_cost` is that of the host's best cut, if it asks for the cheapest of those that tie.
  Packing(const Rooted& rooted, const Pieces& pieces, Value budget, std::optional<Value> best_cost,
          Host& host)
      : rooted_(rooted),
        pieces_(pieces),
        budget_(budget),
        host_(host),
        adjacency_(rooted.graph.view()),
        blocked_(rooted.graph.n),
        best_{host.cutoff().value_or(-1), best_cost.value_or(0)},
        breaks_ties_(best_cost.has_value()) {}

  // Takes whatever fits, best ratio first, after a piece with the source.
  void pack_greedily() {
    constexpr std::size_t kMostTried = 1 << 18;
    std::vector<Piece> order(pieces_.all.begin(),
                             pieces_.all.begin() + std::min(kMostTried, pieces_.all.size()));
    std::ranges::stable_sort(order, {}, [](const Piece& piece) {
      return -piece.point.weight / (piece.point.cost + 1e-9);
    });
    if (rooted_.source != kNoVertex) {
      const auto first = std::ranges::find_if(order, [&](const Piece& piece) {
        return std::ranges::count(pieces_[piece], rooted_.source) > 0;
      });
      if (first == order.end()) return;
      take(*first);
    }
    for (const Piece& piece : order)
      if (piece.point.cost <= budget_ - sum_.cost && is_free(piece)) take(piece);
    record();
    while (!taken_.empty()) drop();
    offer();
  }

  // Aims at the bound, then lower by doubling steps: a high target leaves few pieces and branches.
  Proof solve(std::int64_t work) {
    Meter meter(host_, work);
    const Value ceiling = rooted_.graph.view().total().weight;
    const Groups all(rooted_, pieces_, pieces_.all, budget_, ceiling, host_);
    Value bound = all.bound();
    for (Value step = 1 + (bound >> 12); bound > best_.weight; step += std::min(step, bound / 2)) {
      host_.prove(bound);
      const Value target = std::max(best_.weight + 1, bound + 1 - step);
      if (!search(all, target, bound, meter)) {
        pack_greedily();
        return Proof::kNone;
      }
      bound = target - 1;
    }
    const bool is_cheapest = breaks_ties_ && lower_the_cost(all);
    offer();
    host_.prove_exhausted();
    return is_cheapest ? Proof::kHeaviestAndCheapest : Proof::kHeaviest;
  }

 private:
  struct Position {
    std::size_t group = 0, index = 0;
  };

  // False if that is more work than a tie is worth.
  bool lower_the_cost(const Groups& all) {
    Meter meter(host_, kWorkForTies);
    for (const Value weight = best_.weight; best_.cost > 0;) {
      const Point tie = best_;
      budget_ = tie.cost - 1;
      --best_.weight;
      const bool finished = search(all, weight, weight, meter);
      if (best_.weight < weight) return best_ = tie, finished;
    }
    return true;
  }

  // Finds the heaviest packing, if that reaches the target. False if it ran out of work.
  bool search(const Groups& all, Value target, Value bound, Meter& meter) {
    const Groups groups(rooted_, pieces_, all.reaching(target, budget_), budget_, bound, host_);
    std::vector<Position> path;
    for (Position at;;) {
      const bool found = advance(groups, at, std::max(target, best_.weight + 1));
      if (!meter.spend(std::exchange(work_, 1))) {
        while (!taken_.empty()) drop();
        return false;
      }
      if (found) {
        take(groups[at.group][at.index]);
        record();
        path.push_back(at);
        at = {at.group + 1, 0};
      } else if (path.empty()) {
        return true;
      } else {
        drop();
        at = {path.back().group, path.back().index + 1};
        path.pop_back();
      }
    }
  }

  // Moves on to the next piece that fits and leaves the target within reach.
  bool advance(const Groups& groups, Position& at, Value target) {
    const Value budget_left = budget_ - sum_.cost, missing = target - sum_.weight;
    for (; at.group < groups.size(); at = {at.group + 1, 0}, ++work_) {
      if (groups.best(at.group, budget_left) < missing) break;
      const auto& group = groups[at.group];
      for (; at.index < group.size() && group[at.index].point.cost <= budget_left;
           ++at.index, ++work_) {
        const auto [weight, cost] = group[at.index].point;
        if (groups.best(at.group + 1, budget_left - cost) >= missing - weight &&
            is_free(group[at.index]))
          return true;
      }
      if (groups.required(at.group)) break;
    }
    return false;
  }

  bool is_free(const Piece& piece) {
    work_ += 2;
    return std::ranges::none_of(pieces_[piece], [&](Vertex vertex) { return blocked_[vertex]; });
  }

  void take(const Piece& piece) {
    taken_.push_back(piece);
    sum_ += piece.point;
    block(piece, 1);
  }

  void drop() {
    block(taken_.back(), -1);
    sum_ -= taken_.back().point;
    taken_.pop_back();
  }

  void block(const Piece& piece, int change) {
    for (const Vertex vertex : pieces_[piece]) {
      blocked_[vertex] += change;
      for (const Arc arc : adjacency_[vertex]) blocked_[arc.head] += change;
      work_ += adjacency_[vertex].size();
    }
  }

  void record() {
    if (taken_.empty() || sum_.weight <= best_.weight) return;
    best_ = sum_;
    unoffered_ = taken_;
    work_ += taken_.size();
  }

  void offer() {
    if (unoffered_.empty()) return;
    Side side(rooted_.graph.n);
    for (const Piece& piece : std::exchange(unoffered_, {}))
      for (const Vertex vertex : pieces_[piece]) side[vertex] = 1;
    host_.offer(rooted_.lifted(side));
  }

  const Rooted& rooted_;
  const Pieces& pieces_;
  Value budget_;
  Host& host_;
  Adjacency adjacency_;
  std::vector<std::int32_t> blocked_;  // How often a taken piece holds or touches the vertex.
  std::vector<Piece> taken_, unoffered_;
  Point sum_, best_;
  bool breaks_ties_;
  std::int64_t work_ = 0;  // Not yet on the meter.
};

// Gives up once listing or packing takes more than `work`.
inline Proof pack_pieces(const Problem& problem, std::int64_t work, std::optional<Value> best_cost,
                         Host& host) {
  const Rooted rooted(problem, host);
  const bool has_free_cut = !rooted.connected && rooted.source == kNoVertex;
  if (has_free_cut && host.offer(rooted.lifted(Side(rooted.graph.n))) && best_cost) best_cost = 0;
  const Pieces pieces = list_unless_hopeless(rooted, problem.budget, work, host);
  host.count("pieces", std::ssize(pieces.all));
  Packing packing(rooted, pieces, problem.budget, best_cost, host);
  if (pieces.complete) return packing.solve(work);
  packing.pack_greedily();
  return Proof::kNone;
}

}  // namespace budgetcut::pieces
