#include "tree.hpp"

#include <algorithm>
#include <budgetcut/linear.hpp>

namespace budgetcut::treewidth {
namespace {

// Each vertex's number in a postorder of the tree. The terminals get the root's.
std::vector<std::int32_t> postorder(Vertex n, const Order& order) {
  const auto count = static_cast<std::int32_t>(order.vertices.size());
  std::vector<std::int32_t> number(n, count), parent(count, count), size(count + 1, 1);
  for (std::int32_t i = 0; i < count; ++i) number[order.vertices[i]] = i;
  for (std::int32_t i = 0; i < count; ++i) {
    for (std::int32_t at = order.first[i]; at < order.first[i + 1]; ++at) {
      parent[i] = std::min(parent[i], number[order.separators[at]]);
    }
    size[parent[i]] += size[i];
  }
  std::vector<std::int32_t> unused_below(count + 1, count);
  for (std::int32_t i = count - 1; i >= 0; --i) {
    number[order.vertices[i]] = unused_below[i] = unused_below[parent[i]] - 1;
    unused_below[parent[i]] -= size[i];
  }
  return number;
}

int position(std::span<const std::int32_t> separator, std::int32_t node) {
  return static_cast<int>(std::ranges::find(separator, node) - separator.begin());
}

}  // namespace

Tree::Tree(const Problem& problem, const Order& order, Meter& meter)
    : graph(problem.graph),
      source(problem.source),
      target(problem.target),
      total(problem.graph.total()),
      negated(problem.maximise),
      nodes(order.vertices.size() + 1, meter),
      children_(order.vertices.size(), meter),
      links_(order.separators.size(), meter) {
  node_of_ = postorder(graph.n, order);
  separators_ = add_nodes(order, node_of_);
  meter.spend(8 * separators_.size());
  add_children(separators_);
  meter.spend(8 * separators_.size());
  add_edges([&](Edge edge) {
    return Point{negated ? -graph.weight[edge] : graph.weight[edge], graph.cost[edge]};
  });
}

void Tree::reweigh(std::span<const Value> of_edges, std::span<const Value> of_vertices) {
  for (Node& node : nodes) node.to_terminals = {};
  add_edges([&](Edge edge) { return Point{of_edges[edge], 0}; });
  total = {magnitude(of_edges) + magnitude(of_vertices), 0};
  for (Vertex vertex = 0; vertex < std::ssize(of_vertices); ++vertex) {
    // The root has only the one option.
    if (vertex != target)
      nodes[node_of_[vertex]].to_terminals[vertex != source].weight += of_vertices[vertex];
  }
}

// Returns the separators as rising node numbers, so that each starts with the parent.
Tree::Numbers Tree::add_nodes(const Order& order, const Numbers& node_of) {
  for (std::size_t i = 0; i < order.vertices.size(); ++i) {
    Node& node = nodes[node_of[order.vertices[i]]];
    node.vertex = order.vertices[i];
    node.first_link = order.first[i];
    node.width = order.first[i + 1] - order.first[i];
  }
  Numbers separators(order.separators.size());
  std::ranges::transform(order.separators, separators.begin(),
                         [&](Vertex vertex) { return node_of[vertex]; });
  for (Node& node : nodes) {
    std::ranges::sort(std::span(separators).subspan(node.first_link, node.width));
  }
  return separators;
}

void Tree::add_children(const Numbers& separators) {
  const auto parent_of = [&](std::int32_t index) -> Node& {
    return nodes[nodes[index].width > 0 ? separators[nodes[index].first_link] : root()];
  };
  for (std::int32_t index = 0; index < root(); ++index) ++parent_of(index).child_count;
  std::int32_t end = 0;
  for (Node& node : nodes) node.first_child = end += node.child_count;
  for (std::int32_t index = 0; index < root(); ++index) {
    Node& parent = parent_of(index);
    const auto own = separator(nodes[index], separators), above = separator(parent, separators);
    Bits mask = !own.empty();
    for (std::size_t j = 1; j < own.size(); ++j) mask |= Bits{2} << position(above, own[j]);
    children_[--parent.first_child] = {index, mask};
  }
}

template <class PointOf>
void Tree::add_edges(PointOf&& point_of) {
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Point point = point_of(edge);
    Vertex early = graph.u[edge], late = graph.v[edge];
    if (node_of_[early] > node_of_[late]) std::swap(early, late);
    Node& node = nodes[node_of_[early]];
    if (node_of_[early] == root()) {
      node.to_terminals[0] += point;
    } else if (node_of_[late] == root()) {
      node.to_terminals[late == target] += point;
    } else {
      const int j = position(separator(node, separators_), node_of_[late]);
      links_[node.first_link + j] = point;
      node.linked |= Bits{1} << j;
    }
  }
}

}  // namespace budgetcut::treewidth
