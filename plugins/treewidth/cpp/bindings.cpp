#include <budgetcut/python.hpp>

#include "solve.hpp"

using namespace budgetcut;
using namespace budgetcut::python;
using treewidth::Ending;

namespace {

const char* name_of(Ending ending) {
  constexpr const char* kNames[] = {"finished", "cheapest", "stopped", "width", "memory", "work"};
  return kNames[static_cast<int>(ending)];
}

const Features kExact{"min_side"}, kInexact{}, kPriced{"rules", "signed"};

template <auto kernel, const Features& handled>
const char* solve(nb::handle problem, nb::handle search, Value states, Value bytes, Value work) {
  return name_of(run(problem, search, handled, [&](const Problem& native, Host& host) {
    return kernel(native, {states, bytes, work}, host);
  }));
}

const char* solve_exactly(nb::handle problem, nb::handle search, Value states, Value bytes,
                          Value work, std::optional<Value> best_cost) {
  return name_of(run(problem, search, kExact, [&](const Problem& native, Host& host) {
    return treewidth::solve(native, {states, bytes, work}, best_cost, host);
  }));
}

nb::tuple frontier(nb::handle problem, nb::handle search, Value states, Value bytes, Value work) {
  auto [ending, sides] = run(problem, search, kExact, [&](const Problem& native, Host& host) {
    return treewidth::frontier(native, {states, bytes, work}, host);
  });
  nb::list masks;
  for (Side& side : sides) masks.append(to_mask(std::move(side)));
  return nb::make_tuple(name_of(ending), masks);
}

}  // namespace

NB_MODULE(_kernels, module) {
  module.def("solve", solve_exactly, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none());
  module.def("solve_by_mini_buckets", solve<treewidth::solve_by_mini_buckets, kInexact>);
  module.def("list_by_prices", solve<treewidth::list_by_prices, kPriced>);
  module.def("frontier", frontier);
}
