#include "screening.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "bits.hpp"

namespace budgetcut::treewidth {

// That order is poorer than one by least fill, but not by half its width.
bool small_and_hopeless(const Problem& problem, double most_states) {
  constexpr Vertex kMostVertices = 256;
  constexpr std::uint8_t kGone = 255;
  const Graph& graph = problem.graph;
  const double widest = 1.5 * std::log2(most_states);
  if (graph.n > kMostVertices || graph.n <= widest) return false;

  std::array<std::array<Bits, kMostVertices / 64>, kMostVertices> rows{};
  std::array<std::uint8_t, kMostVertices> degrees{};
  const auto flip = [&](Vertex row, Vertex bit) { rows[row][bit / 64] ^= Bits{1} << bit % 64; };
  const auto free = [&](Vertex x) { return x != problem.source && x != problem.target; };
  for (Edge edge = 0; edge < graph.m(); ++edge) {
    const Vertex u = graph.u[edge], v = graph.v[edge];
    if (!free(u) || !free(v)) continue;
    flip(u, v), flip(v, u);
    ++degrees[u], ++degrees[v];
  }
  for (Vertex vertex = 0; vertex < kMostVertices; ++vertex) {
    vertex < graph.n ? flip(vertex, vertex) : void(degrees[vertex] = kGone);
  }
  for (Vertex left = graph.n; left > widest; --left) {
    std::uint8_t least = kGone;
    for (const std::uint8_t degree : degrees) least = std::min(least, degree);
    if (least > widest) return true;
    const auto vertex = Vertex(std::ranges::find(degrees, least) - degrees.begin());
    const auto row = rows[vertex];
    for (std::size_t word = 0; word < row.size(); ++word) {
      for (Bits rest = row[word]; rest; rest &= rest - 1) {
        const Vertex other = Vertex(64 * word) + std::countr_zero(rest);
        int size = 0;
        for (std::size_t i = 0; i < row.size(); ++i) size += count_bits(rows[other][i] |= row[i]);
        flip(other, vertex);
        degrees[other] = static_cast<std::uint8_t>(size - 2);
      }
    }
    degrees[vertex] = kGone;
  }
  return false;
}

OwnedGraph ball(const Problem& problem, const Adjacency& adjacency, Vertex size) {
  std::vector<Vertex> number(problem.graph.n, kNoVertex), met;
  const auto meet = [&](Vertex vertex) {
    if (number[vertex] != kNoVertex || std::ssize(met) == size) return;
    if (vertex == problem.source || vertex == problem.target) return;
    number[vertex] = static_cast<Vertex>(met.size());
    met.push_back(vertex);
  };
  OwnedGraph part;
  for (Vertex start = 0; part.n < size; ++part.n) {
    while (part.n == std::ssize(met)) meet(start++);
    for (const Arc arc : adjacency[met[part.n]]) {
      meet(arc.head);
      if (number[arc.head] > part.n) part.add(part.n, number[arc.head], {});
    }
  }
  return part;
}

}  // namespace budgetcut::treewidth
