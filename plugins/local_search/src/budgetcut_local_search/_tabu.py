"""The tabu solver."""

import functools
import math
from typing import ClassVar

import attrs

import budgetcut as bc

from . import _kernels


@bc.handles("rules", "signed")
@attrs.frozen
class Tabu:
    """Finds good cuts by tabu search, annealing and multilevel moves, without a proof."""

    effort: float = attrs.field(
        default=1.0, validator=[attrs.validators.gt(0), attrs.validators.lt(math.inf)]
    )

    uses_threads: ClassVar = True

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        start = search.best.side if search.best else None
        turn = search.saved["turn"] = search.saved.get("turn", -1) + 1

        def explore(stream: int, own: bc.Search) -> None:
            seed = hash((search.seed, stream, self.effort)) % 2**64
            own.count("work", _kernels.evolve(problem, own, start, self.effort, seed))

        streams = range(turn * search.threads, (turn + 1) * search.threads)
        search.in_parallel([functools.partial(explore, stream) for stream in streams])
