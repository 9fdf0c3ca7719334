// The entry points: one budget, or all of them.
#pragma once

#include "meter.hpp"

namespace budgetcut::treewidth {

// Offers an optimal cut and proves it, or ends early with the best cut and bound so far. Given the
// cost of the host's best cut, it also tries for the cheapest optimum, and then ends in kCheapest.
Ending solve(const Problem& problem, Resources resources, std::optional<Value> best_cost,
             Host& host);

// The same on wider graphs, with inexact tables that grow until they prove the optimum or meet a
// limit. The problem has terminals or is a maximum, and has no least side.
Ending solve_by_mini_buckets(const Problem& problem, Resources resources, Host& host);

// The same under any rules, which get prices.
Ending list_by_prices(const Problem& problem, Resources resources, Host& host);

// A side for each non-dominated (cost, weight) within the budget, if the ending is kFinished.
std::pair<Ending, std::vector<Side>> frontier(const Problem& problem, Resources resources,
                                              Host& host);

}  // namespace budgetcut::treewidth
