// The two-colouring check: can some pairs of vertices lie together while others lie apart?
#pragma once

#include <budgetcut/contraction.hpp>

namespace budgetcut {

// Element 2x stands for vertex x's colour, and 2x + 1 for the opposite one.
class Colouring {
 public:
  explicit Colouring(Vertex n) : n_(n), equal_(2 * n) {}

  bool consistent() const { return consistent_; }
  void together(Vertex a, Vertex b) { equate(2 * a, 2 * b); }
  void apart(Vertex a, Vertex b) { equate(2 * a, 2 * b + 1); }

  // One colouring that obeys all the pairs, if they are consistent.
  Side side() {
    Side side(n_);
    for (Vertex x = 0; x < n_; ++x) side[x] = equal_.find(2 * x) < equal_.find(2 * x + 1);
    return side;
  }

 private:
  void equate(Vertex first, Vertex second) {
    if (!consistent_ || !equal_.unite(first, second)) return;
    consistent_ = equal_.unite(first ^ 1, second ^ 1);
  }

  Vertex n_;
  UnionFind equal_;
  bool consistent_ = true;
};

}  // namespace budgetcut
