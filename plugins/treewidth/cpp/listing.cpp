#include "listing.hpp"

namespace budgetcut::treewidth {
namespace {

Value reduced_cost_of(BySide options) {
  const auto [better, worse] = std::minmax(options[0], options[1]);
  return worse == kRuledOut ? kRuledOut : worse - better;
}

}  // namespace

Listing::Listing(const Tree& tree, const Relaxation& prices, const Linear& linear, Meter& meter)
    : tree_(tree),
      prices_(prices),
      linear_(linear),
      meter_(meter),
      adjacency_(tree.graph),
      cut_(linear.measure(prices.trace().side)),
      bags_(tree.nodes.size()),
      reduced_costs_(tree.nodes.size(), kRuledOut),
      trail_(meter) {
  for (std::int32_t index = tree.root(); index >= 0; --index) {
    const Node& node = tree.nodes[index];
    if (index != tree.root()) {
      const BySide options = prices.options(node, bags_[index] >> 1);
      bags_[index] |= cut_.side[node.vertex];
      reduced_costs_[index] = reduced_cost_of(options);
    }
    for (const Child& child : tree.children(node))
      bags_[child.node] = extract(bags_[index], child.mask) << 1;
  }
}

bool Listing::run(const Value& limit, std::int64_t most_work,
                  const std::function<void(const Sample&)>& visit) {
  struct Frame {
    std::int32_t next;  // Only the nodes before this one may deviate further.
    Value price;
    std::size_t trail;
  };
  if (prices_.least() > limit) return true;
  if (linear_.allows(cut_.use)) visit(cut_);
  for (std::vector<Frame> stack{{tree_.root(), prices_.least(), 0}}; !stack.empty();) {
    if (meter_.work() > most_work) return false;
    Frame& frame = stack.back();
    for (; trail_.size() > frame.trail; trail_.pop_back())
      set(trail_.back().node, trail_.back().bag, trail_.back().reduced_cost);
    const Value slack = limit - frame.price;
    std::int32_t index = frame.next - 1;
    while (index >= 0 && reduced_costs_[index] > slack) --index;
    meter_.spend((frame.next - index) / 8 + 4);
    if ((frame.next = index) < 0) {
      stack.pop_back();
      continue;
    }
    const Value price = frame.price + reduced_costs_[index];
    deviate(index);
    ++meter_.labels;
    if (linear_.allows(cut_.use)) visit(cut_);
    stack.push_back({index, price, trail_.size()});
  }
  return true;
}

void Listing::deviate(std::int32_t first) {
  pending_.assign(1, {first, bags_[first] ^ 1});
  while (!pending_.empty()) {
    auto [index, bag] = pending_.back();
    pending_.pop_back();
    const Node& node = tree_.nodes[index];
    Value reduced_cost = kRuledOut;
    if (index != first) {
      const BySide options = prices_.options(node, bag >> 1);
      bag |= options[1] < options[0];
      reduced_cost = reduced_cost_of(options);
    }
    trail_.push_back({index, bags_[index], reduced_costs_[index]});
    set(index, bag, reduced_cost);
    for (const Child& child : tree_.children(node)) {
      const Bits state = extract(bag, child.mask);
      if (state != bags_[child.node] >> 1) pending_.emplace_back(child.node, state << 1);
    }
    meter_.spend(24 + 4 * node.child_count);
  }
}

void Listing::set(std::int32_t index, Bits bag, Value reduced_cost) {
  if ((bag ^ bags_[index]) & 1) linear_.flip(adjacency_, tree_.nodes[index].vertex, cut_);
  bags_[index] = bag;
  reduced_costs_[index] = reduced_cost;
}

}  // namespace budgetcut::treewidth
