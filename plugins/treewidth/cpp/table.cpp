#include "table.hpp"

namespace budgetcut::treewidth {

void Table::fill(Blend blend) {
  if (blend.a == blend_.a && blend.b == blend_.b) return;
  blend_ = blend;
  for (shift_ = 0; blend.of(tree_.total) >> shift_ > kMaxTotal;) ++shift_;
  values_.resize(tree_.states);
  Buffer<Value> bag(std::size_t{2} << tree_.width, meter_);
  for (const Node& node : std::span(tree_.nodes).first(tree_.root())) fill(node, bag.data());
  values_.back() = options(tree_.nodes.back(), 0)[0];
}

// The bag grows a bit at a time, so that a child on few vertices is added while it is small.
void Table::fill(const Node& node, Value* bag) {
  const auto children = tree_.children(node);
  auto child = children.begin();
  bag[0] = price(node.to_terminals[0]);
  bag[1] = price(node.to_terminals[1]);
  Bits size = 2;
  const auto add_children = [&] {
    for (; child != children.end() && child->mask < size; ++child) add(*child, bag, size);
  };
  add_children();
  for (const Point link : tree_.links(node)) {
    const Value cut = price(link);
    for (Value *low = bag, *high = bag + size; low != bag + size; low += 2, high += 2) {
      high[0] = low[0] + cut;
      high[1] = low[1];
      low[1] += cut;
    }
    size *= 2;
    add_children();
  }
  Value* const out = &values_[node.table];
  for (std::size_t i = 0; i < size / 2; ++i) out[i] = std::min(bag[2 * i], bag[2 * i + 1]);
  meter_.spend(size + 16);
}

void Table::add(const Child& child, Value* bag, Bits size) const {
  const Value* from = &values_[child.table];
  if (child.mask == size - 1) {
    for (std::size_t i = 0; i < size; ++i) bag[i] += from[i];
    return;
  }
  // How far the child's state moves when counting up carries into each bit.
  std::ptrdiff_t moves[kWidest + 2];
  std::ptrdiff_t below = 0;
  for (int bit = 1; size >> bit; ++bit) {
    const std::ptrdiff_t own = child.mask >> bit & 1 ? below + 2 : 0;
    moves[bit] = own - below;
    below += own;
  }
  for (Bits i = 0; i < size; from += moves[std::countr_zero(i += 2)]) {
    const Value first = from[0], second = from[1];
    bag[i] += first;
    bag[i + std::size_t{1}] += second;
  }
  meter_.spend(size / 2);
}

std::array<Value, 2> Table::options(const Node& node, Bits state) const {
  std::array sums{price(node.to_terminals[0]), price(node.to_terminals[1])};
  Bits rest = state;
  for (const Point link : tree_.links(node)) {
    const Value cut = price(link), high = rest & 1;
    sums[0] += high * cut;
    sums[1] += (1 - high) * cut;
    rest >>= 1;
  }
  for (const Child& child : tree_.children(node)) {
    const Bits below = extract(state << 1, child.mask);
    sums[0] += inside(child, below);
    sums[1] += inside(child, below | (child.mask & 1));
  }
  return sums;
}

Cut Table::trace(std::span<const std::int32_t> deviant) const {
  meter_.spend(16 * tree_.nodes.size());
  std::vector<Bits> bags(tree_.nodes.size());
  for (const std::int32_t index : deviant) bags[index] = 1;
  Cut cut{{}, Side(tree_.n)};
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
