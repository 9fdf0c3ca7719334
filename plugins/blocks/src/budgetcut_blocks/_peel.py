"""The preprocessor `peel`."""

import attrs
import numpy as np

import budgetcut as bc

from ._kernels import Peeling


@bc.handles("signed")
@attrs.frozen
class Peel:
    """For max with no binding budget, replaces vertices of up to three edges by edges."""

    def preprocess(self, problem: bc.Problem, search: bc.Search) -> None:
        graph = problem.graph
        if problem.sense == "min" or graph.cost.sum() > problem.budget:
            search.skip("it needs max, and a budget that covers every edge")
        if np.bincount(np.append(graph.u, graph.v), minlength=graph.n).min() > 3:
            search.skip("every vertex has more than three edges")
        peeling = Peeling(problem, search)
        if search.stopped or len(kept := peeling.kept()) == graph.n:
            search.skip("no vertex could be peeled")
        search.count("peeled", graph.n - len(kept))
        # The core need not be cut at all, unless the terminals are in it.
        uncut = [] if problem.terminals else [0]

        def prove(bound: int) -> None:
            search.prove((peeling.constant + max([bound, *uncut])) // peeling.scale)

        search.offer(peeling.lift(np.zeros(len(kept), bool)))
        if len(kept) < 2:
            prove(0)
        else:
            u, v, weight = peeling.edges()
            core = bc.Graph.from_arrays(len(kept), u, v, weight, np.zeros_like(weight))
            ends = np.searchsorted(kept, problem.terminals or []).tolist()
            cutoff = None
            if search.cutoff is not None:
                cutoff = (search.cutoff + 1) * peeling.scale - 1 - peeling.constant
            subproblem = bc.Problem(core, 0, "max", *ends)
            outcome = search.run(subproblem, None, peeling.lift, cutoff=cutoff, on_bound=prove)
            prove(outcome.bound or 0)
        if uncut and (search.cutoff is None or search.cutoff < 0):
            search.skip("it may be best to cut nothing, and that is no cut")
