// Searches for the multipliers that give the best bound, and keeps any cuts met on the way.
#pragma once

#include <budgetcut/chord.hpp>

#include "prepared.hpp"
#include "table.hpp"

namespace budgetcut::treewidth {

// What a relaxation chose.
struct Sample {
  Point point;
  Value costly_edges;
};

class Pricing {
 public:
  // `samples` may come from other tables for the same problem. It adds its own.
  Pricing(const Tree& tree, const Balance& balance, Table& table, std::vector<Sample>& samples,
          Meter& meter)
      : tree_(tree), balance_(balance), table_(table), samples_(samples), meter_(meter) {}

  Blend price_budget(Goal& goal);
  // The budget also limits how many edges that cost anything can be cut. Where the relaxation cuts
  // more, as in a knapsack of similar items, a toll on each of them gives a far better bound.
  void price_count(Goal& goal);

 private:
  // A mix of two samples that spends the whole budget.
  struct Mix {
    Value toll;
    double weight, costly_edges;
  };

  const Sample& known(Blend blend, Value toll) const;
  Chord known_chord(Value budget, Value toll) const;
  Chord best_chord(Value toll, Goal& goal);
  Mix mix(const Chord& chord, Value toll, Value budget) const;
  Point relax(Blend blend, Value toll, Goal& goal);

  const Tree& tree_;
  const Balance& balance_;
  Table& table_;
  std::vector<Sample>& samples_;
  Meter& meter_;
  Value most_costly_edges_ = 0;
};

}  // namespace budgetcut::treewidth
