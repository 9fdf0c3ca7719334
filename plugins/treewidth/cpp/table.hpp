// The relaxation at one price: for each state, the least price of the edges in the subtree.
#pragma once

#include <budgetcut/blend.hpp>

#include "tree.hpp"

namespace budgetcut::treewidth {

// A price is a blend, rounded down to a unit so coarse that all sums fit 64 bits. The unit is 1
// unless the numbers are huge, and rounding only ever weakens a bound.
class Table {
 public:
  Table(const Tree& tree, Meter& meter) : tree_(tree), meter_(meter), values_(meter) {}

  void fill(Blend blend);

  Blend blend() const { return blend_; }
  Value price(Point point) const { return static_cast<Value>(blend_.of(point) >> shift_); }
  // No split has a smaller blend, whether or not it leaves a side empty.
  Wide least_blend() const { return Wide{values_.back()} << shift_; }

  Value inside(const Child& child, Bits state) const { return values_[child.table + state]; }
  // The least price of the subtree, for each side of the node's vertex.
  std::array<Value, 2> options(const Node& node, Bits state) const;

  // From the root down each vertex takes its better option, but those of `deviant` nodes do not.
  Cut trace(std::span<const std::int32_t> deviant = {}) const;

 private:
  void fill(const Node& node, Value* bag);
  void add(const Child& child, Value* bag, Bits size) const;

  const Tree& tree_;
  Meter& meter_;
  Blend blend_{0, 0};
  int shift_ = 0;
  Buffer<Value> values_;
};

}  // namespace budgetcut::treewidth
