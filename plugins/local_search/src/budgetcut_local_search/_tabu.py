"""The tabu solver, and its threads."""

import math
from collections.abc import Callable

import attrs

import budgetcut as bc
from budgetcut.primitives import Mask

from . import _kernels


@bc.handles("rules", "signed")
@attrs.frozen
class Tabu:
    """Finds good cuts by tabu search, annealing and multilevel moves, without a proof."""

    effort: float = attrs.field(
        default=1.0, validator=[attrs.validators.gt(0), attrs.validators.lt(math.inf)]
    )

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        start = search.best.side if search.best else None
        settled = False

        def explore(thread: int, report: Callable[[Mask], bool]) -> None:
            seed = hash((search.seed, thread, self.effort)) % 2**64
            search.count("work", _kernels.evolve(problem, search, start, self.effort, seed, report))

        def offer(side: Mask) -> bool:
            nonlocal settled
            settled = search.offer(side) and search.stopped and search.time_left > 0
            return not settled

        def explore_apart(thread: int) -> Mask | None:
            best = None

            def keep(side: Mask) -> bool:
                nonlocal best
                best = side
                return True

            explore(thread, keep)
            return best

        if search.threads == 1:
            explore(0, offer)
            return

        from concurrent.futures import ThreadPoolExecutor

        # Only the first search offers as it goes, so that no race decides between equal cuts.
        # No thread takes two searches, since a limit on work is counted for each thread.
        others = [ThreadPoolExecutor(1).submit(explore_apart, t) for t in range(1, search.threads)]
        explore(0, offer)
        for side in (other.result() for other in others):
            # Once the first has settled the run, the others end wherever they happen to be.
            if side is not None and not settled:
                search.offer(side)
