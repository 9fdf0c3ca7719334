// Separates connectivity cuts: a set of vertices that cannot be a side keeps an uncut edge to the
// rest.
#pragma once

#include <budgetcut/links.hpp>
#include <map>

#include "separation.hpp"

namespace budgetcut::cuts {

// Each cut has the form of a cycle inequality whose edges are all marked.
class StrayPieces {
 public:
  // It finds nothing unless the sides must be connected, and each link is an edge of the graph.
  StrayPieces(const Problem& problem, const Graph& graph) : problem_(problem) {
    LinkGraph links = links_of(problem);
    for (const Vertex terminal : {problem.source, problem.target}) {
      if (std::ranges::count(links.vertex, terminal) == 0) return;
    }
    std::map<std::pair<Vertex, Vertex>, Edge> edge_between;
    for (Edge edge = 0; edge < graph.m(); ++edge)
      edge_between[std::minmax(graph.u[edge], graph.v[edge])] = edge;
    for (std::size_t link = 0; link < links.graph.u.size(); ++link) {
      const auto found = edge_between.find(
          std::minmax(links.vertex[links.graph.u[link]], links.vertex[links.graph.v[link]]));
      if (found == edge_between.end()) return;
      edge_of_.push_back(found->second);
    }
    links_ = std::move(links);
  }

  // It tries the pieces that are left by the links below each of a few thresholds.
  std::set<Cycle> find(std::span<const double> x) const {
    std::set<Cycle> found;
    const Graph links = links_.graph.view();
    if (links.n == 0) return found;
    for (const double threshold : {0.0, 0.2, 0.5, 0.8, 0.99}) {
      const Labels pieces =
          pieces_of(links, [&](Edge link) { return x[edge_of_[link]] < threshold; });
      std::vector<std::set<Entry>> boundary(pieces.count);
      for (Edge link = 0; link < links.m(); ++link) {
        const Vertex u = pieces.of[links.u[link]], v = pieces.of[links.v[link]];
        if (u == v) continue;
        for (const Vertex piece : {u, v}) boundary[piece].insert(2 * edge_of_[link] + 1);
      }
      for (const Vertex terminal : {problem_.source, problem_.target}) {
        if (const auto piece = possible_side(pieces, terminal)) boundary[*piece].clear();
      }
      for (const std::set<Entry>& own : boundary) {
        double uncut = 0;
        for (const Entry entry : own) uncut += length(x, entry);
        if (!own.empty() && uncut < 1 - kLeastViolation) found.emplace(own.begin(), own.end());
      }
    }
    return found;
  }

 private:
  // The piece that holds all of the terminal's nodes and none of the other's, if there is one.
  std::optional<Vertex> possible_side(const Labels& pieces, Vertex terminal) const {
    const Vertex piece =
        pieces.of[std::ranges::find(links_.vertex, terminal) - links_.vertex.begin()];
    for (Vertex node = 0; node < links_.graph.n; ++node) {
      const Vertex vertex = links_.vertex[node];
      const bool is_terminal = vertex == problem_.source || vertex == problem_.target;
      if (is_terminal && (pieces.of[node] == piece) != (vertex == terminal)) return std::nullopt;
    }
    return piece;
  }

  const Problem& problem_;
  LinkGraph links_;
  std::vector<Edge> edge_of_;  // For each link.
};

}  // namespace budgetcut::cuts
