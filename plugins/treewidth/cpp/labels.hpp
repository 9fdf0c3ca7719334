// Pareto lists of partial cuts, and their sums and unions.
#pragma once

#include "meter.hpp"

namespace budgetcut::treewidth {

struct Sums {
  Value price, cost, weight;

  friend Sums operator+(Sums left, Sums right) {
    return {left.price + right.price, left.cost + right.cost, left.weight + right.weight};
  }
  friend Sums operator-(Sums left, Sums right) {
    return {left.price - right.price, left.cost - right.cost, left.weight - right.weight};
  }
  bool within(Sums most) const {
    return (price <= most.price) & (cost <= most.cost) & (weight <= most.weight);
  }
};

// A set of nodes: 0 for none, 1 + its number for one, and above that the union of two others.
using Trace = std::uint32_t;

struct Label {
  Sums sums;
  Value size;     // The vertex weight on the smaller side.
  Trace trace;    // The nodes that do not take their better option.
  Trace pending;  // More of them, united with `trace` only if the label survives.
};

using LabelList = Buffer<Label>;
using LabelSpan = std::span<const Label>;

// The sizes that the smaller side may end with. All zero where sizes do not matter.
struct Sizes {
  Value least = 0, most = 0;
  Value leeway = 0;  // A side of the largest size can grow by this much and still be allowed.
};

// What a label must keep to if it is to be completed.
struct Room {
  Sums most;
  Value least_size;
};

// Without sizes, every list is sorted by rising cost and falling weight.
class LabelAlgebra {
 public:
  LabelAlgebra(std::size_t nodes, Sizes sizes, Meter& meter);

  bool fits(const Label& label, const Room& room) const {
    return label.sums.within(room.most) & (label.size >= room.least_size) &
           (label.size <= sizes_.most);
  }

  // Replaces `labels` by their sums with `others` that fit the room and are not dominated.
  void add(LabelList& labels, LabelSpan others, const Room& room);
  void unite(LabelList& labels, LabelSpan others);
  // For whole cuts, whose sizes no longer matter.
  void drop_sizes(LabelList& labels);

  std::vector<std::int32_t> nodes_of(Trace trace) const;
  void forget_traces() { unions_.clear(); }

 private:
  struct Stair {
    Value size, weight;
  };

  void shift(LabelSpan labels, const Label& by, const Room& room, LabelList& out) const;
  void add_by_merging(LabelSpan many, LabelSpan few, const Room& room);
  void add_by_pairs(LabelSpan many, LabelSpan few, const Room& room);
  void drop_dominated(LabelList& labels);
  bool climbs(const Label& label);
  void settle_traces(LabelList& labels);

  Trace first_union_;
  Sizes sizes_;
  Meter& meter_;
  Buffer<std::pair<Trace, Trace>> unions_;
  LabelList result_, shifted_, spare_;
  Buffer<std::uint32_t> recent_;
  Buffer<Stair> stairs_;
};

}  // namespace budgetcut::treewidth
