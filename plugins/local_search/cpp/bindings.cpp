#include <budgetcut/python.hpp>

#include "evolution.hpp"
#include "greedy.hpp"
#include "kernighan_lin.hpp"
#include "ruled.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

namespace {

Side side_of(nb::handle mask) {
  const auto side = mask_of(mask);
  return {side.begin(), side.end()};
}

void kernighan_lin(nb::handle problem, nb::handle search, nb::handle mask) {
  Side side = side_of(mask);
  run(problem, search, {"rules", "signed"}, [&](const Problem& native, Host& host) {
    (native.has_further_rules ? local::refine_under_rules : local::kernighan_lin)(
        native, std::move(side), host);
  });
}

std::int64_t evolve(nb::handle problem, nb::handle search, std::optional<nb::handle> mask,
                    double effort, std::uint64_t seed) {
  Side start = mask ? side_of(*mask) : Side();
  return run(problem, search, {"rules", "signed"}, [&](const Problem& native, Host& host) {
    const local::Report offer = [&](Side side) { host.offer(side); };
    const auto method = native.has_further_rules ? local::explore_under_rules : local::evolve;
    return method(native, std::move(start), effort, seed, offer, host);
  });
}

}  // namespace

NB_MODULE(_kernels, module) {
  module.def("greedy", [](nb::handle problem, nb::handle search) {
    run(problem, search, {"min_side"}, local::offer_greedy_cut);
  });
  module.def("kernighan_lin", kernighan_lin);
  module.def("evolve", evolve, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
}
