#include <budgetcut/python.hpp>

#include "kernighan_lin.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

namespace {

Side side_of(nb::handle mask) {
  const auto side = mask_of(mask);
  return {side.begin(), side.end()};
}

void kernighan_lin(nb::handle problem, nb::handle search, nb::handle mask) {
  Side side = side_of(mask);
  run(problem, search, [&](const Problem& native, Host& host) {
    local::kernighan_lin(native, std::move(side), host);
  });
}

}  // namespace

NB_MODULE(_kernels, module) { module.def("kernighan_lin", kernighan_lin); }
