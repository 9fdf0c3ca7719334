// Any rules on a narrow graph: price the rows by tables, and list the cuts that could meet a goal.
#pragma once

#include "meter.hpp"

namespace budgetcut::treewidth {

// Throws the `Ending`, unless it finishes.
void solve_by_prices(const Problem& problem, std::size_t most_states, Meter& meter, Host& host);

}  // namespace budgetcut::treewidth
