"""`frontier`: what more budget buys."""

from __future__ import annotations

from ._problem import Problem
from ._progress import ProgressCallback
from ._question import Question, new_run
from ._registry import PipelineLike, RegistryLike
from ._result import Frontier, Result
from ._search import Cut, Outcome
from ._sweep import Sweep


def frontier(
    problem: Problem,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> Frontier:
    """Every non-dominated (cost, weight) pair up to the budget, with a cut. Options as `solve`."""
    run = new_run(pipeline, registry, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    return _NonDominated(problem, run, progress).ask()


class _NonDominated(Question[Frontier]):
    _sweep: Sweep | None = None

    def search(self, problem: Problem) -> None:
        self._sweep = Sweep(problem, self.run, on_change=self.reporter.listed)
        self._sweep.execute(self.run.course)

    def answer(self, *, proofs: bool) -> Frontier:
        if (sweep := self._sweep) is None:
            return Frontier(frontier=[], complete=self.plain is None, **self.run_fields())
        cuts = [cut for cut in sweep.cuts if self.translator.fits(cut)]
        points = [self._point(cut, proofs and cut.cost >= sweep.proved_from) for cut in cuts]
        complete = proofs and sweep.complete and len(cuts) == len(sweep.cuts)
        return Frontier(frontier=points, complete=complete, **self.run_fields())

    def _point(self, cut: Cut, proved: bool) -> Result:
        """A point answers the problem whose budget is its own cost."""
        outcome = Outcome("optimal", cut, cut.weight) if proved else Outcome("feasible", cut, None)
        return self.translator.entry(outcome, budget=self.translator.cost(cut))
