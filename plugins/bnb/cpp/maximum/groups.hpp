// Pieces in groups that exclude each other, and the knapsack table that bounds their packing.
#pragma once

#include <tuple>

#include "listing.hpp"

namespace budgetcut::pieces {

class Groups {
 public:
  // The weight of a packing that does not exist. Adding a weight to it never reaches zero.
  static constexpr Value kNone = -kMaxTotal - 1;

  // `ceiling` is known to bound every packing. It keeps sums of overlapping pieces in range.
  Groups(const Rooted& rooted, const Pieces& pieces, std::span<const Piece> chosen, Value budget,
         Value ceiling, Host& host)
      : budget_(budget), ceiling_(ceiling), first_required_(rooted.source != kNoVertex) {
    gather(rooted, pieces, chosen);
    tabulate(host);
  }

  std::size_t size() const { return groups_.size(); }
  // Cheapest first.
  const std::vector<Piece>& operator[](std::size_t group) const { return groups_[group]; }
  // Whether a packing must take a piece of this group, which then holds the source.
  bool required(std::size_t group) const { return group == 0 && first_required_; }

  // A limit on the weight that `budget` buys from this group onwards, at most a piece from each.
  Value best(std::size_t group, Value budget) const {
    return table_[group * columns_ + (budget >> shift_)];
  }
  Value bound() const { return best(0, budget_); }

  // The pieces that may be part of a packing that weighs `target`, on at most the whole budget.
  std::vector<Piece> reaching(Value target, Value budget) const {
    std::vector<Piece> kept;
    for (std::size_t group = 0; group < size(); ++group) {
      for (const Piece& piece : groups_[group]) {
        if (piece.point.cost > budget) break;
        const Value rest = best(required(group), budget - piece.point.cost);
        if (rest >= target - piece.point.weight) kept.push_back(piece);
      }
    }
    return kept;
  }

 private:
  static constexpr std::size_t kMostCells = 1 << 23;

  // Pieces that share a vertex exclude each other, so each joins the group of its busiest vertex.
  void gather(const Rooted& rooted, const Pieces& pieces, std::span<const Piece> chosen) {
    std::vector<std::size_t> uses(rooted.graph.n);
    for (const Piece& piece : chosen)
      for (const Vertex vertex : pieces[piece]) ++uses[vertex];
    constexpr std::size_t kUnseen = SIZE_MAX;
    std::vector<std::size_t> group_of(rooted.graph.n, kUnseen);
    if (first_required_) {
      uses[rooted.source] = SIZE_MAX;
      group_of[rooted.source] = 0;
      groups_.emplace_back();
    }
    for (const Piece& piece : chosen) {
      const Vertex busiest = std::ranges::max(
          pieces[piece], {}, [&](Vertex vertex) { return std::pair(uses[vertex], vertex); });
      if (group_of[busiest] == kUnseen) {
        group_of[busiest] = groups_.size();
        groups_.emplace_back();
      }
      groups_[group_of[busiest]].push_back(piece);
    }
    // The search settles conflicts in this order, so the most tempting groups go first.
    std::vector<std::pair<double, std::vector<Piece>>> ranked;
    for (auto& group : groups_) {
      std::ranges::sort(group, {}, [](const Piece& piece) {
        return std::tuple(piece.point.cost, -piece.point.weight, piece.first);
      });
      double ratio = 0;
      for (const Piece& piece : group)
        ratio = std::max(ratio, piece.point.weight / (piece.point.cost + 1e-9));
      ranked.emplace_back(-ratio, std::move(group));
    }
    std::ranges::stable_sort(ranked.begin() + first_required_, ranked.end(), {},
                             [](const auto& entry) { return entry.first; });
    for (std::size_t group = 0; group < size(); ++group)
      groups_[group] = std::move(ranked[group].second);
    count_ = chosen.size();
  }

  // Large costs are rounded down to fewer columns, which only loosens the bound.
  void tabulate(Host& host) {
    const std::size_t most = std::min(256 + 4 * count_, kMostCells / (size() + 1) + 1);
    while (static_cast<std::size_t>(budget_ >> shift_) >= most) ++shift_;
    columns_ = (budget_ >> shift_) + 1;
    table_.resize((size() + 1) * columns_);
    for (std::size_t group = size(); group-- > 0;) {
      Value* row = &table_[group * columns_];
      const Value* later = row + columns_;
      for (std::size_t at = 0; at < columns_; ++at) row[at] = required(group) ? kNone : later[at];
      Value heaviest = -1;
      for (const Piece& piece : groups_[group]) {
        if (piece.point.weight <= heaviest) continue;
        heaviest = piece.point.weight;
        if (host.stopped(columns_)) return std::ranges::fill(table_, ceiling_), void();
        const std::size_t cost = piece.point.cost >> shift_;
        for (std::size_t at = cost; at < columns_; ++at)
          row[at] = std::max(row[at], heaviest + std::min(later[at - cost], ceiling_ - heaviest));
      }
    }
  }

  Value budget_, ceiling_;
  bool first_required_;
  std::vector<std::vector<Piece>> groups_;
  std::size_t count_ = 0, columns_ = 0;
  int shift_ = 0;
  std::vector<Value> table_;
};

}  // namespace budgetcut::pieces
