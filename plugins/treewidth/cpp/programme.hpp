// The best cut within a budget, on a given tree: a price from the chord search, then sweeps
// towards ever easier targets. Everything here minimises; weights are negated for a maximum.
#pragma once

#include "goal.hpp"
#include "sweep.hpp"

namespace budgetcut::treewidth {

class Programme {
 public:
  // `points` are those of cuts met before, or of relaxations; it adds its own.
  Programme(const Tree& tree, const Plan& plan, const Balance& balance, std::vector<Point>& points,
            Meter& meter);

  // Reaches the goal if the plan is exact, and otherwise only finds the price for `search`.
  void reach(Goal& goal);
  // After `reach`, looks through the best `breadth` states of each node. Not under a balance.
  void search(Goal& goal, std::size_t breadth);
  // The non-dominated cuts that beat the goal's cutoff, by falling cost. The plan must be exact.
  std::vector<Cut> frontier(const Goal& open);

 private:
  void consider(Cut cut, Goal& goal) const;
  Point relax(Blend blend, Goal& goal);
  Blend find_price(Goal& goal);
  void close_gap(const Relaxation* beam, Value bound, Value provable, Goal& goal);
  void sweep_up_to(const Relaxation* beam, Value target, Goal& goal);

  const Tree& tree_;
  const Plan& plan_;
  const Balance& balance_;
  std::vector<Point>& points_;
  Meter& meter_;
  Table prices_;
  Sweep sweep_;
  Blend blend_;
  Sums limits_{};  // Of the last sweep, which listed `found_`.
  LabelSpan found_;
};

}  // namespace budgetcut::treewidth
