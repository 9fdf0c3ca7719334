"""The Kernighan-Lin refiner."""

import attrs
import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask

from . import _kernels


@bc.handles("rules", "signed")
@attrs.frozen
class KernighanLin:
    """Improves a cut by Kernighan-Lin passes, and repairs one that is over the budget."""

    def refine(self, problem: bc.Problem, side: Mask, search: bc.Search) -> None:
        if side.shape != (problem.graph.n,):
            raise ValueError(f"a mask needs one entry for each of the {problem.graph.n} vertices")
        _kernels.kernighan_lin(problem, search, np.ascontiguousarray(side))
