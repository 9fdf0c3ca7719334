// The problem as the tables want it: no edge over the budget, and something to rule out an empty
// side. That is the terminals, a positive weight for a maximum, or else a balance.
#pragma once

#include <budgetcut/host.hpp>

#include "goal.hpp"

namespace budgetcut::treewidth {

// Each side must hold `least` of the vertex weight. With a `least` of 0, a side may be empty.
struct Balance {
  Value least = 0;
  std::vector<Value> vertex_weight;

  Value total() const { return std::reduce(vertex_weight.begin(), vertex_weight.end()); }
  bool allows(const Side& side) const;
};

class Prepared {
 public:
  explicit Prepared(const Problem& given);
  Prepared(const Prepared&) = delete;

  Problem problem;  // A maximum without terminals has a source, since mirror images tie.
  Balance balance;

  bool has_cuts() const;
  // Every cut beats its cutoff, save those that `weightless_cut` stands for.
  Goal open_goal() const;
  // Of the cuts that the tables leave out, which weigh nothing, the cheapest if it is affordable.
  std::optional<Side> weightless_cut(Value budget, Host& host) const;
  Side lift(const Side& side) const;

 private:
  Vertex image(Vertex vertex) const { return images_.empty() ? vertex : images_[vertex]; }
  bool needs_weight() const { return balance.least == 0 && !given_.has_terminals(); }
  void contract_unaffordable();

  const Problem& given_;
  std::vector<Vertex> images_;
  OwnedGraph contracted_;
};

}  // namespace budgetcut::treewidth
