// The tree of an elimination order, with the graph's edges hung on its nodes.
#pragma once

#include <array>
#include <bit>

#include "order.hpp"

namespace budgetcut::treewidth {

// Sides, one bit each. A node's *state* has bit j for vertex j of its separator. Its *bag* is the
// state shifted up by one, with the node's own vertex in bit 0.
using Bits = std::uint32_t;

// The bits of `bag` that `mask` picks, packed together.
inline Bits extract(Bits bag, Bits mask) {
  Bits packed = 0;
  for (int bit = 0; mask; mask &= mask - 1) packed |= (bag >> std::countr_zero(mask) & 1) << bit++;
  return packed;
}

struct Child {
  std::int32_t node;
  Bits mask;          // Its separator, within the parent's bag.
  std::size_t table;  // Where its states start.
};

struct Node {
  Vertex vertex = kNoVertex;
  int width = 0;  // The size of the separator.
  std::size_t table = 0;
  std::int32_t first_link = 0;
  std::int32_t first_child = 0, child_count = 0;
  std::array<Point, 2> to_terminals;  // What each side of the vertex cuts.
};

// Nodes come after their descendants, and each subtree is one run of them. The last is the root,
// which stands for the terminals and has the one bag 0. Weights are negated for a maximum.
class Tree {
 public:
  Tree(const Problem& problem, const Order& order, Meter& meter);

  Vertex n;
  Vertex source, target;  // On sides 1 and 0. Either may be kNoVertex.
  Point total;            // Not negated.
  int width = 0;
  std::size_t states = 0;
  Buffer<Node> nodes;

  std::int32_t root() const { return static_cast<std::int32_t>(nodes.size() - 1); }

  // By rising mask.
  std::span<const Child> children(const Node& node) const {
    return std::span(children_).subspan(node.first_child, node.child_count);
  }

  // The edge to each vertex of the separator; zero where there is none.
  std::span<const Point> links(const Node& node) const {
    return std::span(links_).subspan(node.first_link, node.width);
  }

  // The node's separator bits that are on the other side than its vertex.
  static Bits crossing(const Node& node, Bits bag) {
    return ((bag >> 1) ^ -(bag & 1)) & ((Bits{1} << node.width) - 1);
  }

  // What the bag cuts among the node's own edges.
  Point cut_at(const Node& node, Bits bag) const {
    Point sum = node.to_terminals[bag & 1];
    for (Bits rest = crossing(node, bag); rest; rest &= rest - 1) {
      sum += links_[node.first_link + std::countr_zero(rest)];
    }
    return sum;
  }

 private:
  using Numbers = std::vector<std::int32_t>;

  std::span<const std::int32_t> separator(const Node& node, const Numbers& all) const {
    return std::span(all).subspan(node.first_link, node.width);
  }
  Numbers add_nodes(const Order& order, const Numbers& node_of);
  void add_children(const Numbers& separators);
  void add_edges(const Problem& problem, const Numbers& node_of, const Numbers& separators);

  Buffer<Child> children_;
  Buffer<Point> links_;
};

}  // namespace budgetcut::treewidth
