#include <budgetcut/python.hpp>

#include "flows/sweep.hpp"
#include "flows/tree.hpp"
#include "general/branching.hpp"
#include "maximum/packing.hpp"
#include "maximum/ratio_bound.hpp"
#include "minimum/concurrent_flow.hpp"
#include "minimum/lightest_cut.hpp"
#include "minimum/priced_sets.hpp"
#include "paper/callbacks.hpp"
#include "rules/climbing.hpp"
#include "rules/regions.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

NB_MODULE(_kernels, module) {
  module.def("lightest_cut", [](nb::handle problem, nb::handle search, std::int64_t patience) {
    return run(problem, search, {"rules"}, [&](const Problem& native, Host& host) {
      if (native.has_further_rules || native.min_side > 0) return PricedSets(native, host).run();
      LightestCutSearch(native, host, patience).run();
      return true;
    });
  });

  nb::class_<ConcurrentFlow>(module, "ConcurrentFlow")
      .def(
          "__init__",
          [](ConcurrentFlow* self, nb::handle problem, std::uint64_t seed) {
            new (self) ConcurrentFlow(problem_of(problem, {"rules"}), seed);
          },
          nb::keep_alive<1, 2>())
      .def("run", [](ConcurrentFlow& self, nb::handle search) {
        without_gil(search, [&](Host& host) { self.run(host); });
      });

  nb::class_<flows::Tree>(module, "FlowTree")
      .def(
          "__init__",
          [](flows::Tree* self, nb::handle problem, double effort, bool single_pass) {
            new (self) flows::Tree(problem_of(problem, {"rules", "directed"}), effort, single_pass);
          },
          nb::keep_alive<1, 2>())
      .def_prop_ro("gave_up", &flows::Tree::gave_up)
      .def_prop_ro("work_ahead", &flows::Tree::work_ahead)
      .def("advance",
           [](flows::Tree& self, nb::handle search, Value bound, int threads) {
             return without_gil(search,
                                [&](Host& host) { return self.advance(bound, threads, host); });
           })
      .def("explore", [](flows::Tree& self, int turn, nb::handle search) {
        without_gil(search, [&](Host& host) { self.explore(turn, host); });
      });
  module.def("sweep", [](nb::handle problem, nb::handle search, nb::handle growing,
                         nb::handle other, nb::handle candidates, bool forwards) {
    const auto start = mask_of(growing), outside = mask_of(other), tried = mask_of(candidates);
    Side inside(start.begin(), start.end());
    // Without the rules a flow is still a bound.
    const Vertex open =
        run(problem, search, {"directed", "rules"}, [&](const Problem& native, Host& host) {
          Graph graph = native.graph;
          if (!forwards) std::swap(graph.u, graph.v);
          return flows::sweep(graph, native.budget, inside, outside, tried, host);
        });
    return nb::make_tuple(open, to_mask(std::move(inside)));
  });

  module.def(
      "pack",
      [](nb::handle problem, nb::handle search, std::int64_t work, std::optional<Value> best_cost) {
        return static_cast<int>(run(problem, search, [&](const Problem& native, Host& host) {
          return pieces::pack_pieces(native, work, best_cost, host);
        }));
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("ratio_bound", [](nb::handle problem, nb::handle search) {
    return run(problem, search, [](const Problem& native, Host&) {
      return ratio_bound(native.graph, native.budget);
    });
  });

  module.def("regions", [](nb::handle problem, nb::handle search, Value goal) {
    auto groups = run(problem, search, {"rules"}, [&](const Problem& native, Host& host) {
      return rules::Regions(native.graph, goal, host).build();
    });
    nb::list arrays;
    for (auto& edges : groups) arrays.append(to_numpy(std::move(edges)));
    return arrays;
  });
  module.def("climb",
             [](nb::handle problem, nb::handle search, nb::handle best, std::uint64_t seed) {
               const auto start = mask_of(best);
               run(problem, search, {"rules", "signed"}, [&](const Problem& native, Host& host) {
                 rules::HillClimbing(native, {start.begin(), start.end()}, seed, host).run();
               });
             });

  module.def("branch_on_vertices", [](nb::handle problem, nb::handle search) {
    run(problem, search, {"rules", "signed"},
        [](const Problem& native, Host& host) { vertices::Branching(native, host).run(); });
  });
  module.def(
      "branch_on_edges",
      [](nb::handle problem, nb::handle search, nb::handle bound, nb::handle trace) {
        const NodeBound node_bound = bound_of(bound);
        const Trace node_trace = trace_of(trace);
        run(problem, search, [&](const Problem& native, Host& host) {
          EdgeBranching(native, node_bound, node_trace, host).run();
        });
      },
      nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none());
}
