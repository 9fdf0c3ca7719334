// The tree of an elimination order, with the graph's edges hung on its nodes.
#pragma once

#include <array>

#include "order.hpp"

namespace budgetcut::treewidth {

struct Child {
  std::int32_t node;
  Bits mask;  // Its separator, within the parent's bag.
};

struct Node {
  Vertex vertex = kNoVertex;
  int width = 0;    // The size of the separator.
  Bits linked = 0;  // The vertices of the separator that it has an edge to.
  std::int32_t first_link = 0;
  std::int32_t first_child = 0, child_count = 0;
  std::array<Point, 2> to_terminals;  // What each side of the vertex cuts.
};

// Nodes come after their descendants, and each subtree is one run of them. The last is the root,
// which stands for the terminals and has the one bag 0. Weights are negated for a maximum.
class Tree {
 public:
  Tree(const Problem& problem, const Order& order, Meter& meter);

  Graph graph;
  Vertex source, target;  // On sides 1 and 0. Either may be kNoVertex.
  Point total;            // Not negated.
  bool negated;
  Buffer<Node> nodes;

  // Gives the edges other weights, and a weight to each vertex on side 1. No edge has a cost then.
  void reweigh(std::span<const Value> of_edges, std::span<const Value> of_vertices);

  std::int32_t root() const { return static_cast<std::int32_t>(nodes.size() - 1); }

  std::span<const Child> children(const Node& node) const {
    return std::span(children_).subspan(node.first_child, node.child_count);
  }

  // The edge to each vertex of the separator; zero where there is none.
  std::span<const Point> links(const Node& node) const {
    return std::span(links_).subspan(node.first_link, node.width);
  }

  // What the bag cuts among the node's own edges.
  Point cut_at(const Node& node, Bits bag) const {
    Point sum = node.to_terminals[bag & 1];
    for (Bits rest = ((bag >> 1) ^ -(bag & 1)) & node.linked; rest; rest &= rest - 1) {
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
  template <class PointOf>
  void add_edges(PointOf&& point_of);

  Numbers node_of_, separators_;
  Buffer<Child> children_;
  Buffer<Point> links_;
};

}  // namespace budgetcut::treewidth
