#include "beam.hpp"

namespace budgetcut::treewidth {

Beam::Beam(const Tree& tree, const Relaxation& guide, Value limit, std::size_t breadth,
           Meter& meter)
    : Relaxation(tree, meter),
      limit_(limit),
      complete_below_(limit + 1),
      breadth_(breadth),
      layers_(tree.nodes.size(), {Buffer<Entry>(meter), StateIndex(meter), Buffer<BySide>(meter)},
              meter),
      totals_(meter),
      below_(meter),
      candidates_(meter),
      seen_(meter) {
  price = guide.price;
  layers_.back().entries.push_back({0, 0});
  for (std::int32_t index = tree.root(); index >= 0; --index) descend(index, guide);
  for (std::int32_t index = 0; index < tree.root(); ++index) ascend(index);
}

void Beam::descend(std::int32_t index, const Relaxation& guide) {
  const Node& node = tree_.nodes[index];
  const auto children = tree_.children(node);
  const Buffer<Entry>& entries = layers_[index].entries;
  const std::size_t count = entries.size();
  totals_.resize(count);
  below_.resize(count * children.size());
  for (std::size_t at = 0; at < count; ++at) {
    const auto [state, outside] = entries[at];
    BySide sums = own(node, state);
    for (std::size_t j = 0; j < children.size(); ++j) {
      const BySide below = guide.inside(children[j].node, extract(state << 1, children[j].mask));
      below_[j * count + at] = below;
      sums = {sums[0] + below[0], sums[1] + below[1]};
    }
    totals_[at] = {outside + sums[0], index == tree_.root() ? kRuledOut : outside + sums[1]};
    meter_.spend(16 + 64 * children.size());
  }
  for (std::size_t j = 0; j < children.size(); ++j) {
    candidates_.clear();
    seen_.reset(2 * count);
    for (std::size_t at = 0; at < count; ++at) {
      const Bits even = extract(entries[at].state << 1, children[j].mask);
      for (const Bits side : {0, 1}) {
        const Value total = totals_[at][side];
        if (total > limit_) continue;
        const Candidate next{{even | side, total - below_[j * count + at][side]}, total};
        const std::uint32_t number = seen_.add(next.entry.state);
        if (number == candidates_.size()) candidates_.push_back(next);
        if (total < candidates_[number].total) candidates_[number] = next;
      }
    }
    keep_best(layers_[children[j].node]);
  }
}

void Beam::keep_best(Layer& layer) {
  if (candidates_.size() > breadth_) {
    std::ranges::nth_element(candidates_, candidates_.begin() + breadth_, {}, &Candidate::total);
    complete_below_ = std::min(complete_below_, candidates_[breadth_].total);
    candidates_.resize(breadth_);
  }
  layer.entries.resize(candidates_.size());
  std::ranges::transform(candidates_, layer.entries.begin(), &Candidate::entry);
}

void Beam::ascend(std::int32_t index) {
  const Node& node = tree_.nodes[index];
  Layer& layer = layers_[index];
  candidates_.clear();
  for (const Entry& entry : layer.entries) {
    const Value least = std::ranges::min(options(node, entry.state));
    if (least <= limit_ - entry.outside) candidates_.push_back({entry, least});
    meter_.spend(32);
  }
  layer.entries = Buffer<Entry>(meter_);
  layer.index.reset(candidates_.size());
  for (const auto& [entry, least] : candidates_) {
    const std::uint32_t number = layer.index.add(entry.state >> 1);
    if (number == layer.prices.size()) layer.prices.push_back({kRuledOut, kRuledOut});
    layer.prices[number][entry.state & 1] = least;
  }
}

BySide Beam::inside(std::int32_t node, Bits state) const {
  const std::uint32_t number = layers_[node].index.find(state >> 1);
  if (number == StateIndex::kUnseen) return {kRuledOut, kRuledOut};
  return layers_[node].prices[number];
}

}  // namespace budgetcut::treewidth
