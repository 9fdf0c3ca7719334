// What is known of the best cut within a budget, with weights negated for a maximum.
#pragma once

#include <algorithm>
#include <budgetcut/graph.hpp>
#include <functional>
#include <optional>

namespace budgetcut::treewidth {

struct Goal {
  Value budget;
  Value bound;     // No affordable cut that beats the cutoff is lighter.
  Value cutoff;    // Falls to the weight of each cut found.
  Value cost = 0;  // Of the cut that set the cutoff.
  std::optional<Cut> best = {};
  std::function<void()> changed = [] {};

  bool reached() const { return bound >= cutoff; }

  // The bound that would hold if `least` were proved.
  Value raised(Wide least) const {
    return static_cast<Value>(std::max<Wide>(bound, std::min<Wide>(least, cutoff)));
  }
  void raise(Wide least) {
    bound = raised(least);
    changed();
  }

  bool wants(Point point) const { return point.cost <= budget && point.weight < cutoff; }
  void keep(Cut cut) {
    cutoff = cut.point.weight;
    cost = cut.point.cost;
    best = std::move(cut);
  }
};

}  // namespace budgetcut::treewidth
