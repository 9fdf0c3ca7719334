#include <nanobind/stl/vector.h>

#include <budgetcut/python.hpp>
#include <budgetcut/reduction.hpp>

#include "heaviest.hpp"
#include "lightest.hpp"
#include "peeling.hpp"

using namespace budgetcut;
using namespace budgetcut::python;

namespace {

void make_tree(BlockTree* tree, nb::handle problem) {
  const Problem native = problem_of(problem);
  nb::gil_scoped_release release;
  new (tree) BlockTree(native);
}

std::vector<Block> large_blocks(const BlockTree& tree) {
  std::vector<Block> large;
  for (Block block = 0; block < tree.count(); ++block) {
    if (!tree.tiny(block)) large.push_back(block);
  }
  return large;
}

nb::tuple local_graph(const BlockTree& tree, Block block) {
  OwnedGraph graph = tree.local_graph(block);
  return nb::make_tuple(graph.n, to_numpy(std::move(graph.u)), to_numpy(std::move(graph.v)),
                        to_numpy(std::move(graph.weight)), to_numpy(std::move(graph.cost)));
}

nb::object settle(const BlockTree& tree, nb::handle problem, nb::handle search) {
  const auto open = run(problem, search, [&](const Problem& native, Host& host) {
    return settle_tiny_blocks(tree, native, host);
  });
  if (!open) return nb::none();
  nb::list pairs;
  for (const auto [block, floor] : *open) pairs.append(nb::make_tuple(block, floor));
  return pairs;
}

bool combine(const BlockTree& tree, nb::handle problem, nb::handle search, nb::dict cuts,
             bool complete) {
  Frontiers frontiers;
  for (const auto [block, frontier] : cuts) {
    for (const nb::handle cut : frontier) {
      const auto side = mask_of(cut.attr("side"));
      const Point point{nb::cast<Value>(cut.attr("weight")), nb::cast<Value>(cut.attr("cost"))};
      frontiers[nb::cast<Block>(block)].push_back({point, Side(side.begin(), side.end())});
    }
  }
  return run(problem, search, [&](const Problem& native, Host& host) {
    return BlockCombiner(tree, frontiers, native).run(complete, host);
  });
}

nb::tuple contract_safely(nb::handle problem, nb::handle search) {
  Labels labels = run(problem, search, {"min_side"}, [](const Problem& native, Host& host) {
    Reduction reduction(native, host);
    reduction.shrink();
    return reduction.exhausted() ? Labels{} : Labels{reduction.graph().n, reduction.labels()};
  });
  return nb::make_tuple(labels.count, to_numpy(std::move(labels.of)));
}

}  // namespace

NB_MODULE(_kernels, module) {
  nb::class_<Peeling>(module, "Peeling")
      .def("__init__",
           [](Peeling* self, nb::handle problem, nb::handle search) {
             run(problem, search, {"signed"},
                 [&](const Problem& native, Host& host) { new (self) Peeling(native, host); });
           })
      .def_ro("scale", &Peeling::scale)
      .def_ro("constant", &Peeling::constant)
      .def("kept", [](const Peeling& self) { return to_numpy(self.kept); })
      .def("edges",
           [](const Peeling& self) {
             return nb::make_tuple(to_numpy(self.core.u), to_numpy(self.core.v),
                                   to_numpy(self.core.weight));
           })
      .def("lift",
           [](const Peeling& self, nb::handle side) { return to_mask(self.lift(mask_of(side))); });
  nb::class_<BlockTree>(module, "BlockTree")
      .def("__init__", make_tree, nb::keep_alive<1, 2>())
      .def_prop_ro("count", &BlockTree::count)
      .def("exit", &BlockTree::exit)
      .def("large_blocks", large_blocks)
      .def("local_graph", local_graph)
      .def("labels", [](const BlockTree& tree,
                        const std::vector<Block>& kept) { return to_numpy(tree.labels(kept)); })
      .def("settle_tiny_blocks", settle)
      .def("combine", combine);
  module.def("contract_safely", contract_safely);
}
