#include "relaxation.hpp"

namespace budgetcut::treewidth {

BySide Relaxation::own(const Node& node, Bits state) const {
  BySide sums{price.of_edge(node.to_terminals[0]), price.of_edge(node.to_terminals[1])};
  for (Bits rest = node.linked; rest; rest &= rest - 1) {
    const int j = std::countr_zero(rest);
    sums[~state >> j & 1] += price.of_edge(tree_.links(node)[j]);
  }
  return sums;
}

BySide Relaxation::options(const Node& node, Bits state) const {
  BySide sums = own(node, state);
  for (const Child& child : tree_.children(node)) {
    const BySide below = inside(child.node, extract(state << 1, child.mask));
    for (const int side : {0, 1}) {
      const bool out = sums[side] == kRuledOut || below[side] == kRuledOut;
      sums[side] = out ? kRuledOut : sums[side] + below[side];
    }
  }
  return sums;
}

Cut Relaxation::trace(std::span<const std::int32_t> deviant) const {
  meter_.spend(16 * tree_.nodes.size());
  std::vector<Bits> bags(tree_.nodes.size());
  for (const std::int32_t index : deviant) bags[index] = 1;
  Cut cut{{}, Side(tree_.graph.n)};
  if (tree_.source != kNoVertex) cut.side[tree_.source] = 1;
  for (std::int32_t index = tree_.root(); index >= 0; --index) {
    const Node& node = tree_.nodes[index];
    Bits bag = bags[index];
    if (index != tree_.root()) {
      const auto prices = options(node, bag >> 1);
      bag ^= prices[1] < prices[0];
      cut.side[node.vertex] = bag & 1;
    }
    cut.point += tree_.cut_at(node, bag);
    for (const Child& child : tree_.children(node)) {
      bags[child.node] |= extract(bag, child.mask) << 1;
    }
  }
  return cut;
}

}  // namespace budgetcut::treewidth
