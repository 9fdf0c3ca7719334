// For `min`, a best cut lies in one block; with terminals, in one of the blocks between them.
#pragma once

#include "block_tree.hpp"

namespace budgetcut {

struct OpenBlock {
  Block block;
  Value floor;  // None of its cuts is lighter.
};

// A cut of a block that is not a bridge has two edges or more.
inline Point least_two_edges(const Graph& graph, std::span<const Edge> edges) {
  const auto least_two = [&](std::span<const Value> values) {
    Value first = kMaxTotal, second = kMaxTotal;
    for (const Edge edge : edges) {
      second = std::min(second, std::max(first, values[edge]));
      first = std::min(first, values[edge]);
    }
    return first + second;
  };
  return {least_two(graph.weight), least_two(graph.cost)};
}

// Offers the best cut of the tiny blocks, and returns the others that might beat it, smallest
// first. Returns nothing if the host stops it.
inline std::optional<std::vector<OpenBlock>> settle_tiny_blocks(const BlockTree& tree,
                                                                const Problem& problem,
                                                                Host& host) {
  Value cutoff = host.cutoff().value_or(kMaxTotal + 1);
  const auto of_use = [&](Point cut) { return cut.weight < cutoff && cut.cost <= problem.budget; };
  std::vector<OpenBlock> open;
  Block best_block = -1, block = 0;
  unsigned best_split = 0;
  for (; block < tree.count() && !host.stopped(16 * std::ssize(tree.edges(block))); ++block) {
    const Vertex exit = tree.exit(block);
    if (problem.has_terminals() && !exit) continue;
    const auto edges = tree.edges(block);
    const Point floor = edges.size() > 1 ? least_two_edges(problem.graph, edges) : Point{};
    if (!of_use(floor)) continue;
    if (!tree.tiny(block)) {
      open.push_back({block, floor.weight});
      continue;
    }
    tree.for_each_split(block, [&](unsigned split, Point cut) {
      if (!of_use(cut) || (exit && !(split >> exit & 1))) return;
      cutoff = cut.weight;
      best_block = block;
      best_split = split;
    });
  }
  if (best_block >= 0) {
    host.offer(
        tree.side([&](Block in, Vertex at) { return in == best_block && best_split >> at & 1; }));
  }
  if (block < tree.count()) return std::nullopt;
  std::erase_if(open, [&](OpenBlock candidate) { return candidate.floor >= cutoff; });
  std::ranges::stable_sort(open, {}, [&](OpenBlock b) { return tree.edges(b.block).size(); });
  return open;
}

}  // namespace budgetcut
