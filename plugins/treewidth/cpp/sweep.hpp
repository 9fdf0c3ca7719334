// Lists the non-dominated cuts within limits: down the tree to find the states that they can pass
// through, and up again with labels.
#pragma once

#include "labels.hpp"
#include "prepared.hpp"
#include "table.hpp"

namespace budgetcut::treewidth {

class Sweep {
 public:
  Sweep(const Tree& tree, const Plan& plan, const Balance& balance, Meter& meter);

  // By rising cost and falling weight. Valid, like `cut_of`, until the next run or the next price.
  // Unless there is a balance, the limit on a negated weight must be 0.
  // Once it meets a cut that weighs `enough` or less, it may leave out all others.
  LabelSpan run(const Relaxation& prices, Sums limits, std::optional<Value> enough);
  Cut cut_of(const Label& label) const { return prices_->trace(algebra_.nodes_of(label.trace)); }

 private:
  // A state that some cut within the limits may pass through.
  struct Entry {
    Bits state;
    std::uint32_t label_count;
    std::size_t first_label;
    Sums inside;   // The least of each sum over the subtree.
    Sums outside;  // And over all other edges.
  };
  // A side for the node's vertex, in the state of an entry.
  struct Choice {
    std::uint32_t entry;
    Bits bag : 63;
    Bits deviant : 1;
    Sums total;  // The least of each sum over all edges.
  };
  struct Slice {
    std::size_t first_entry, end_entry, first_choice, end_choice, first_link;
    std::size_t first_label;  // Of the whole subtree.
    Value load;               // The vertex weight of the subtree.
  };

  Sums inside(std::int32_t node, Bits state) const;
  void choose(std::int32_t index);
  void enter(const Child& child, const Slice& parent);
  void gather(std::int32_t index, bool smaller_side);
  void combine(std::int32_t index, std::size_t choice, bool smaller_side);
  void settle_for_enough(Sums rest);
  Value weight_of(Vertex vertex) const;

  const Tree& tree_;
  const Relaxation* prices_ = nullptr;
  const Balance& balance_;
  Meter& meter_;
  Value total_load_;
  Table costs_, weights_;  // Filled only under a balance, where the price alone prunes little.
  LabelAlgebra algebra_;
  Sums limits_{};
  std::optional<Value> enough_;
  Buffer<Slice> slices_;
  Buffer<Entry> entries_;
  Buffer<Choice> choices_;
  Buffer<std::uint32_t> links_;  // For each child and choice, the child's entry.
  StateIndex entry_of_;
  Buffer<std::pair<Wide, std::int32_t>> turns_;
  LabelList stack_, of_node_, of_entry_, of_choice_, found_;
};

}  // namespace budgetcut::treewidth
