// The blend a*weight + b*cost, and the integer width that its sums need.
#pragma once

#include <algorithm>
#include <budgetcut/graph.hpp>

namespace budgetcut {

// With factors up to 2^62 + 1, a blend's total stays below 2^126.
struct Blend {
  Value a = 1;
  Value b = 0;

  template <class Capacity = Wide>
  Capacity of(Point point) const {
    return Capacity{a} * point.weight + Capacity{b} * point.cost;
  }
};

inline constexpr Blend kCostAlone{0, 1};

inline Blend lightest_then_cheapest(Point total) { return {total.cost + 1, 1}; }
inline Blend cheapest_then_lightest(Point total) { return {1, total.weight + 1}; }

// Calls `body(Capacity{})` with 64 bits if four times `largest` fits them, and otherwise with 128.
template <class Body>
auto with_capacity(Wide largest, Body&& body) {
  return largest < (Wide{1} << 61) ? body(Value{}) : body(Wide{});
}

// Rounds up. The divisor is positive.
inline Wide ceil_div(Wide dividend, Wide divisor) {
  return dividend / divisor + (dividend % divisor > 0);
}

}  // namespace budgetcut
