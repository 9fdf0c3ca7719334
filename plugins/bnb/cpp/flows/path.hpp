// The stack of a depth-first search whose nodes are ever smaller contractions of the graph.
#pragma once

#include <budgetcut/multipliers.hpp>
#include <deque>

#include "connectivity.hpp"

namespace budgetcut::flows {

struct Child {
  Vertex terminal;  // The one that the chosen vertex joins.
  double share;     // A guess at how much of the pass lies below it.
};

struct Node {
  Linear linear;
  LinkGraph links;
  Multipliers multipliers;
  std::vector<Vertex> label;  // For each vertex of the node above, or of the whole problem.
  Vertex chosen = kSource;
  std::vector<Child> children = {};  // Those that wait, last first.

  Node contracted(Labels labels) const {
    constexpr std::array<std::uint8_t, 2> kTerminalSides{1, 0};
    return {linear.contracted(labels), links.contracted(labels),
            multipliers.contracted(labels, kTerminalSides), std::move(labels.of)};
  }

  std::int64_t size() const { return linear.graph.n + std::ssize(linear.graph.u); }
  std::int64_t bytes() const {
    const std::int64_t per_row = 8 * size(), per_sample = linear.graph.n;
    return 400 + 4 * std::ssize(label) + 24 * (size() + std::ssize(links.graph.u)) +
           per_row * std::ssize(linear.rows) + 8 * per_sample;
  }
};

class Path {
 public:
  explicit Path(Node first) { push(std::move(first)); }

  bool empty() const { return nodes_.empty(); }
  std::size_t depth() const { return nodes_.size(); }
  std::int64_t bytes() const { return bytes_; }
  Node& last() { return nodes_.back(); }

  void push(Node node) { bytes_ += nodes_.emplace_back(std::move(node)).bytes(); }
  void pop() {
    bytes_ -= last().bytes();
    nodes_.pop_back();
  }

  // Once a node has no children left, only its labels are needed.
  void release(std::size_t index) {
    Node& node = nodes_[index];
    bytes_ -= node.bytes();
    node = {{}, {}, {}, std::move(node.label)};
    bytes_ += node.bytes();
  }

  // From a side of the last node to one of the whole problem.
  Side lifted(Side side) const {
    for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) side = lift(side, node->label);
    return side;
  }

  double share_left() const {
    double left = 0;
    for (const Node& node : nodes_) {
      for (const Child child : node.children) left += child.share;
    }
    return left;
  }

  double share_of_next_child() const {
    return nodes_.back().children.empty() ? 0 : nodes_.back().children.back().share;
  }

  // The last node leaves, and begins a path of its own.
  Path detach_last() {
    std::vector<Vertex> label = label_of(depth() - 1);
    bytes_ -= last().bytes();
    Node node = std::move(last());
    nodes_.pop_back();
    node.label = std::move(label);
    return Path(std::move(node));
  }

  // The size of the graph whose child `split` would give away, or 0 if there is none to spare.
  std::int64_t spare_size() const {
    const std::size_t index = first_spare();
    return index < depth() ? nodes_[index].size() : 0;
  }

  // Gives away the waiting child that is nearest to the root, which is likely the most work.
  Path split() {
    const std::size_t index = first_spare();
    Node twin = nodes_[index];
    twin.label = label_of(index);
    twin.children.resize(1);
    nodes_[index].children.erase(nodes_[index].children.begin());
    if (nodes_[index].children.empty()) release(index);
    return Path(std::move(twin));
  }

 private:
  std::size_t first_spare() const {
    std::size_t index = 0;
    while (index < depth() && nodes_[index].children.size() <= (index + 1 == depth())) ++index;
    return index;
  }

  std::vector<Vertex> label_of(std::size_t index) const {
    std::vector<Vertex> label = nodes_[index].label;
    while (index-- > 0) {
      std::vector<Vertex> above = nodes_[index].label;
      for (Vertex& vertex : above) vertex = label[vertex];
      label = std::move(above);
    }
    return label;
  }

  std::deque<Node> nodes_;
  std::int64_t bytes_ = 0;
};

}  // namespace budgetcut::flows
