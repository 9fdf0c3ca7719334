// Local search under any rules: annealing with a fine on each row, which rises while it is broken.
#pragma once

#include "evolution.hpp"

namespace budgetcut::local {

// From this side, which need not keep the rules.
void refine_under_rules(const Problem& problem, Side side, Host& host);

// As `evolve`, which gives it starts under a blend of the limits.
std::int64_t explore_under_rules(const Problem& problem, Side start, double effort,
                                 std::uint64_t seed, const Report& report, Host& host);

}  // namespace budgetcut::local
