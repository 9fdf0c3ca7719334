// The best cut within a budget, on a given tree: a price from the chord search, then sweeps
// towards ever easier targets. Everything here minimises; weights are negated for a maximum.
#pragma once

#include <functional>

#include "sweep.hpp"

namespace budgetcut::treewidth {

struct Goal {
  Value budget;
  Value bound;   // No affordable cut that beats the cutoff is lighter.
  Value cutoff;  // Falls to the weight of each cut found.
  std::optional<Cut> best = {};

  bool reached() const { return bound >= cutoff; }
};

class Programme {
 public:
  using Progress = std::function<void()>;

  Programme(const Problem& problem, Balance balance, const Order& order, Meter& meter);

  // Any cut beats this goal's cutoff, save that a maximum without a balance or terminals must
  // have some weight: that rules out the empty side.
  Goal open_goal(Value budget) const;
  // Calls `progress` whenever the goal may have changed.
  void reach(Goal& goal, const Progress& progress);
  // The non-dominated cuts among those that beat the open goal's cutoff, by falling cost.
  std::vector<Cut> frontier(Value budget);

  int width() const { return tree_.width; }
  std::int64_t states() const { return static_cast<std::int64_t>(tree_.states); }
  std::int64_t labels() const { return sweep_.labels_made(); }

 private:
  bool allowed(const Side& side) const;
  Point relax(Blend blend, Goal& goal);
  void set_price(Goal& goal, const Progress& progress);
  Value first_step(const Goal& goal) const;
  void sweep_up_to(Value target, Goal& goal);
  bool swept(Point corner) const;

  Meter& meter_;
  bool maximise_;
  Balance balance_;
  Tree tree_;
  Table prices_;
  Sweep sweep_;
  std::vector<Point> hull_;  // The points of the relaxations so far.
  Blend price_;
  Value spare_ = 0;  // A sweep goes at least this far past the bound, to serve later budgets too.
  Sums limits_{};    // Of the last sweep, which listed `found_`.
  LabelSpan found_;
};

}  // namespace budgetcut::treewidth
