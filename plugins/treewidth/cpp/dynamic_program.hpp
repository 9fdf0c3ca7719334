// The best cut within a budget, by dynamic programming on a tree decomposition: a Lagrangian bound,
// and then label-setting sweeps towards ever easier targets. Weights are negated for a maximum. For
// the Pareto lists, see Nemhauser and Ullmann, "Discrete dynamic programming and capital
// allocation" (1969).
#pragma once

#include "pricing.hpp"
#include "sweep.hpp"

namespace budgetcut::treewidth {

class DynamicProgram {
 public:
  DynamicProgram(const Tree& tree, const Plan& plan, const Balance& balance,
                 std::vector<Column>& columns, Meter& meter);

  // Reaches the goal if the plan is exact, and otherwise only finds the price for `search`.
  void reach(Goal& goal);
  // After `reach` on an exact plan, finds the cheapest cut that ties with the best.
  void lower_the_cost(Goal& goal);
  // After `reach`, looks through the best `breadth` states of each node. Not under a balance.
  void search(Goal& goal, std::size_t breadth);
  // The non-dominated cuts that beat the goal's cutoff, by falling cost. The plan must be exact.
  void frontier(const Goal& open, std::vector<Cut>& cuts);

 private:
  void close_gap(const Relaxation* beam, Value bound, Value provable, Goal& goal);
  void sweep_up_to(const Relaxation* beam, Value target, std::optional<Value> enough, Goal& goal);

  const Tree& tree_;
  const Balance& balance_;
  Meter& meter_;
  Table prices_;
  Pricing pricing_;
  Sweep sweep_;
  bool listing_ = false;  // Whether sweeps must find every point, for a frontier.
  Blend blend_;
  Sums limits_{};  // Of the last sweep, which listed `found_`.
  LabelSpan found_;
  bool found_the_cheapest_ = false;  // Of the cuts that tie with the goal's best.
};

}  // namespace budgetcut::treewidth
