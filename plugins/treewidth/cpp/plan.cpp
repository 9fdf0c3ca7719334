#include "plan.hpp"

#include <algorithm>

namespace budgetcut::treewidth {

Plan::Plan(const Tree& tree, int bits, Meter& meter)
    : starts_(meter), buckets_(meter), inputs_(meter), outputs_(meter), arrivals_(meter) {
  starts_.reserve(tree.nodes.size());
  buckets_.reserve(tree.nodes.size());
  inputs_.reserve(tree.nodes.size());
  outputs_.reserve(tree.nodes.size());
  starts_.push_back({0, 0});
  for (const Node& node : std::span(tree.nodes).first(tree.root())) {
    collect(tree, node);
    share_out(node, bits);
    lay_out();
    starts_.push_back({buckets_.size(), outputs_.size()});
    meter.spend(32);
  }
  meter.states += states;
}

// A child's table that does not depend on the node's vertex passes on upwards.
void Plan::collect(const Tree& tree, const Node& node) {
  arrivals_.clear();
  for (const Child& child : tree.children(node)) {
    for (auto at = starts_[child.node].output; at < starts_[child.node + 1].output; ++at) {
      const Term term{outputs_[at].table, deposit(outputs_[at].mask, child.mask)};
      if (term.mask & 1) {
        arrivals_.push_back({term, buckets_.size()});
      } else {
        outputs_.push_back({term.table, term.mask >> 1});
      }
    }
  }
}

void Plan::share_out(const Node& node, int bits) {
  if (node.width <= bits) {
    return buckets_.push_back({low_bits(node.width + 1), node.linked << 1, 0, 0, 0});
  }
  std::ranges::stable_sort(arrivals_, std::greater(),
                           [](const Arrival& one) { return count_bits(one.term.mask); });
  for (Arrival& arrival : arrivals_) arrival.bucket = place(arrival.term.mask, bits);
  for (Bits rest = node.linked << 1; rest; rest &= rest - 1) {
    const Bits link = rest & -rest;
    buckets_[place(link | 1, bits)].links |= link;
  }
  if (buckets_.size() == starts_.back().bucket) place(1, bits);
  // A table on no vertex would pass up through every ancestor.
  if (buckets_.back().scope == 1) buckets_.back().scope = 3;
}

// Into the bucket that grows least, or else a new one.
std::size_t Plan::place(Bits mask, int bits) {
  std::size_t best = buckets_.size();
  int least_growth = kWidest + 2;
  for (std::size_t at = starts_.back().bucket; at < buckets_.size(); ++at) {
    const Bits scope = buckets_[at].scope;
    const int growth = count_bits(mask & ~scope);
    if (count_bits(scope) + growth <= bits + 1 && growth < least_growth) {
      best = at;
      least_growth = growth;
    }
  }
  if (best == buckets_.size()) buckets_.push_back({});
  buckets_[best].scope |= mask;
  return best;
}

void Plan::lay_out() {
  const std::size_t first = starts_.back().bucket, states_before = states;
  for (std::size_t at = first; at < buckets_.size(); ++at) {
    Bucket& bucket = buckets_[at];
    bucket.first_input = static_cast<std::uint32_t>(inputs_.size());
    for (const auto& [term, owner] : arrivals_) {
      if (owner == at) inputs_.push_back({term.table, extract(term.mask, bucket.scope)});
    }
    bucket.input_count = static_cast<std::uint32_t>(inputs_.size() - bucket.first_input);
    std::ranges::sort(std::span(inputs_).subspan(bucket.first_input), {}, &Term::mask);
    bucket.table = states;
    states += std::size_t{1} << (count_bits(bucket.scope) - 1);
    outputs_.push_back({bucket.table, bucket.scope >> 1});
  }
  const std::size_t count = buckets_.size() - first;
  splits += count * (count - 1) / 2;
  largest_bags = std::max(largest_bags, 2 * (states - states_before));
}

}  // namespace budgetcut::treewidth
