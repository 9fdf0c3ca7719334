#include <budgetcut/python.hpp>

#include "packing.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_pieces_kernels, module) {
  module.def("pack", [](nb::handle problem, nb::handle search, std::int64_t work) {
    return run(problem, search, [&](const Problem& native, Host& host) {
      return pieces::pack_pieces(native, work, host);
    });
  });
}
