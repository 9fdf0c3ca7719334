// Lists every cut that is priced within a limit, each from another by a local change. The cuts are
// partitioned as in Lawler, "A procedure for computing the K best solutions to discrete
// optimization problems and its application to the shortest path problem" (1972), but taken depth
// first.
#pragma once

#include <budgetcut/linear.hpp>
#include <functional>

#include "relaxation.hpp"

namespace budgetcut::treewidth {

// A cut is known by the nodes that do not take their better option, and its price is the least plus
// their reduced costs. Changing a node alters only the options below it, as far as sides change.
class Listing {
 public:
  Listing(const Tree& tree, const Relaxation& prices, const Linear& linear, Meter& meter);

  // `visit` may lower the limit. It sees the cuts that keep the rows.
  // False if the meter passed `most_work`, after which it cannot run again.
  bool run(const Value& limit, std::int64_t most_work,
           const std::function<void(const Sample&)>& visit);

 private:
  struct Change {
    std::int32_t node;
    Bits bag;
    Value reduced_cost;
  };

  void deviate(std::int32_t first);
  void set(std::int32_t index, Bits bag, Value reduced_cost);

  const Tree& tree_;
  const Relaxation& prices_;
  const Linear& linear_;
  Meter& meter_;
  Adjacency adjacency_;
  Sample cut_;
  std::vector<Bits> bags_;
  std::vector<Value> reduced_costs_;
  Buffer<Change> trail_;
  std::vector<std::pair<std::int32_t, Bits>> pending_;
};

}  // namespace budgetcut::treewidth
