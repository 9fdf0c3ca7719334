"""`frontier`: what more budget buys."""

from .._answers.progress import ProgressCallback
from .._answers.result import Frontier, Result
from .._engine.incumbent import Outcome
from .._engine.staircase import Staircase
from .._model.cut import Cut
from .._model.problem import PlainProblem, Problem
from .._pipelines.registry import PipelineLike, RegistryLike
from .question import CutQuestion, new_run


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
    return NonDominated(problem, run, progress).ask()


class NonDominated(CutQuestion[Frontier]):
    _staircase: Staircase | None = None

    def search(self, problem: PlainProblem) -> None:
        self._staircase = Staircase(problem, on_change=self.reporter.listed)
        self.runner.sweep(self._staircase, self.run.schedule)

    def answer(self, *, proofs: bool) -> Frontier:
        if (found := self._staircase) is None:
            return Frontier(frontier=[], complete=self.scaled is None, **self.run_fields())
        cuts = [cut for cut in found.cuts if self.translator.fits(cut)]
        points = [self._point(cut, proofs and cut.cost >= found.proved_from) for cut in cuts]
        complete = proofs and found.complete and len(cuts) == len(found.cuts)
        return Frontier(frontier=points, complete=complete, **self.run_fields())

    def _point(self, cut: Cut, proved: bool) -> Result:
        """A point answers the problem whose budget is its own cost."""
        outcome = Outcome("optimal", cut, cut.weight) if proved else Outcome("feasible", cut, None)
        return self.translator.entry(outcome, budget=self.translator.cost(cut))
