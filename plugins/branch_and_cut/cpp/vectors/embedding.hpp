// A point of the semidefinite relaxation: a unit vector for each group of vertices.
#pragma once

#include <algorithm>
#include <array>
#include <budgetcut/host.hpp>
#include <cmath>
#include <random>

namespace budgetcut::vectors {

// `2 * group`, plus 1 for the side opposite that group.
using Literal = std::int32_t;

inline float sign_between(Literal a, Literal b) { return (a ^ b) & 1 ? -1 : 1; }

// Two of any three literals share a side, so their three products add up to -1 or more.
struct Triangle {
  std::array<Literal, 3> corners;  // Ascending, and the first is even.
  double multiplier = 0;
};

inline constexpr std::size_t kLanes = 8;

// The size is a multiple of kLanes. Separate sums let the compiler use vector instructions.
inline float dot(const float* a, const float* b, std::size_t size) {
  std::array<float, kLanes> sums{};
  for (std::size_t at = 0; at < size; at += kLanes)
    for (std::size_t lane = 0; lane < kLanes; ++lane) sums[lane] += a[at + lane] * b[at + lane];
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

inline void add_scaled(float* __restrict to, const float* from, float factor, std::size_t size) {
  for (std::size_t at = 0; at < size; at += kLanes)
    for (std::size_t lane = 0; lane < kLanes; ++lane) to[at + lane] += factor * from[at + lane];
}

inline void normalise(float* vector, std::size_t size) {
  const float factor = 1 / std::sqrt(dot(vector, vector, size));
  for (std::size_t at = 0; at < size; ++at) vector[at] *= factor;
}

struct Embedding {
  std::vector<Literal> literal_of;  // For each vertex.
  Vertex groups;
  std::size_t rank;
  std::vector<float> coordinates;
  std::vector<Triangle> triangles;
  double price = 0;  // The multiplier of the budget.

  // Without triangles, a rank of sqrt(2n) holds an optimum. Too low a rank only loosens the bound.
  Embedding(Vertex n, std::uint64_t seed)
      : literal_of(n),
        groups(n),
        rank(kLanes * std::min<std::size_t>(5, 1.5 + std::sqrt(2.0 * n) / kLanes)),
        coordinates(n * rank) {
    for (Vertex vertex = 0; vertex < n; ++vertex) literal_of[vertex] = 2 * vertex;
    shake(1, seed);
  }

  // Gradient steps never leave the span of the vectors, so noise must keep it from shrinking.
  void shake(float amount, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    for (float& value : coordinates) value += amount * (std::ldexp(random() >> 41, -22) - 0.999f);
    for (Vertex group = 0; group < groups; ++group) normalise(row(group), rank);
  }

  float* row(Vertex group) { return &coordinates[group * rank]; }
  const float* row(Vertex group) const { return &coordinates[group * rank]; }
  float product(Vertex a, Vertex b) const { return dot(row(a), row(b), rank); }

  // Makes one group of two, on the same side or apart. The vectors and multipliers carry over.
  void merge(Vertex kept, Vertex gone, bool apart) {
    const auto renamed = [&](Literal literal) {
      if (literal / 2 == gone) literal = 2 * kept + ((literal & 1) ^ apart);
      return literal - 2 * (literal / 2 > gone);
    };
    add_scaled(row(kept), row(gone), apart ? -0.75f : 0.75f, rank);  // Under 1, so never zero.
    normalise(row(kept), rank);
    coordinates.erase(coordinates.begin() + gone * rank, coordinates.begin() + (gone + 1) * rank);
    --groups;
    for (Literal& literal : literal_of) literal = renamed(literal);
    for (auto& [corners, multiplier] : triangles) {
      for (Literal& corner : corners) corner = renamed(corner);
      std::ranges::sort(corners);
      const Literal mirrored = corners[0] & 1;
      for (Literal& corner : corners) corner ^= mirrored;
    }
    std::erase_if(triangles, [](const Triangle& triangle) {
      const auto [a, b, c] = triangle.corners;
      return a / 2 == b / 2 || b / 2 == c / 2;
    });
  }

  // Replaces the idle triangles with the `most` that are most violated.
  void separate(std::size_t most, Host& host) {
    constexpr float kLeastViolation = 0.02f;
    std::vector<float> products(groups * groups);
    for (Vertex a = 0; a < groups; ++a)
      for (Vertex b = a + 1; b < groups; ++b) products[a * groups + b] = product(a, b);
    std::vector<std::pair<float, std::array<Literal, 3>>> found;
    float limit = -1 - kLeastViolation;
    const auto trim = [&] {
      if (found.size() <= most) return;
      std::ranges::nth_element(found, found.begin() + most);
      limit = found[most].first;
      found.resize(most);
    };
    for (Vertex a = 0; a < groups && !host.stopped(groups * groups); ++a) {
      for (Vertex b = a + 1; b < groups; ++b) {
        const float ab = products[a * groups + b];
        for (Vertex c = b + 1; c < groups; ++c) {
          const float ac = products[a * groups + c], bc = products[b * groups + c];
          const float together = ab - std::abs(ac + bc), apart = -ab - std::abs(ac - bc);
          if (together < limit) found.push_back({together, {2 * a, 2 * b, 2 * c + (ac + bc > 0)}});
          if (apart < limit) found.push_back({apart, {2 * a, 2 * b + 1, 2 * c + (ac - bc > 0)}});
        }
        if (found.size() > 4 * most) trim();
      }
    }
    trim();
    std::erase_if(triangles, [](const Triangle& triangle) { return triangle.multiplier == 0; });
    for (const auto& entry : found) triangles.push_back({entry.second});
    drop_repeats();
  }

  // The side of each vertex, by a hyperplane through the origin.
  Side split(std::span<const float> normal) const {
    Side side;
    for (const Literal literal : literal_of)
      side.push_back((dot(row(literal / 2), normal.data(), rank) > 0) ^ (literal & 1));
    return side;
  }

 private:
  void drop_repeats() {
    std::ranges::stable_sort(triangles, {}, &Triangle::corners);
    std::vector<Triangle> distinct;
    for (const Triangle& triangle : triangles) {
      if (distinct.empty() || distinct.back().corners != triangle.corners)
        distinct.push_back({triangle.corners});
      distinct.back().multiplier += triangle.multiplier;
    }
    triangles = std::move(distinct);
  }
};

}  // namespace budgetcut::vectors
