"""`solve`: the best affordable cut."""

from .._answers.progress import ProgressCallback
from .._answers.result import Result
from .._engine.incumbent import CutIncumbent, Outcome
from .._engine.primitives import minimum_cut
from .._engine.run import Schedule, StepCall
from .._engine.search import Search
from .._model.cut import Cut
from .._model.graph import Graph
from .._model.problem import PlainProblem, Problem
from .._pipelines.registry import PipelineLike, RegistryLike
from .question import CutQuestion, new_run

# How long past the time limit the search for the least budget may go on.
_GRACE_SECONDS = 0.5


def solve(
    problem: Problem,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> Result:
    """Runs a pipeline, given by name, as a YAML file, or as the list or dict that one would hold.

    At the time limit or on Ctrl-C it returns the best cut and bound so far. It raises InputError
    before anything runs, and StepError if a step fails.
    """
    run = new_run(pipeline, registry, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    return BestCut(problem, run, progress).ask()


class BestCut(CutQuestion[Result]):
    _incumbent: CutIncumbent | None = None
    _best: Cut | None = None  # The best that also fits on the unrounded numbers.
    _seconds_to_best: float | None = None
    _cheapest: Cut | None = None
    _no_cut_exists = False

    def search(self, problem: PlainProblem) -> None:
        gap, on_bound = self.run.settings.gap, self.reporter.bound
        found = CutIncumbent(problem, gap=gap, on_best=self._keep, on_bound=on_bound)
        self._incumbent = self.runner.watched = found
        self.runner.execute(found, self.run.schedule)
        if found.best is not self._best:
            self._retry_below(problem, found.best)
        elif found.infeasible:
            self._find_cheapest(problem)

    def answer(self, *, proofs: bool) -> Result:
        return Result(
            **self.translator.fields(self._outcome(proofs)),
            seconds_to_best=self._seconds_to_best,
            minimum_budget=self.translator.cost(self._cheapest) if self._cheapest else None,
            no_cut_exists=self._no_cut_exists or self.scaled is None,
            **self.run_fields(),
        )

    def _outcome(self, proofs: bool) -> Outcome:
        if (found := self._incumbent) is None:
            return Outcome("unknown" if self.scaled else "infeasible", None, None)
        if proofs and found.best is self._best:
            return found.outcome()
        if not proofs:
            found.forget_proofs()
        return Outcome("feasible" if self._best else "unknown", self._best, found.bound)

    def _keep(self, cut: Cut) -> None:
        best = self._best
        if best and self.sign * cut.weight > self.sign * best.weight:
            return
        if self.translator.fits(cut):
            self._best = cut
            if best is None or cut.weight != best.weight:
                self._seconds_to_best = self.run.seconds
                self.reporter.weight(self.translator.weight(cut))

    def _retry_below(self, problem: PlainProblem, cut: Cut | None) -> None:
        """The best cut passed only thanks to rounding, so seek cheaper ones."""
        while cut and cut.cost > 0 and not self.translator.fits(cut) and not self.run.stopped:
            cheaper = CutIncumbent(problem._with(budget=cut.cost - 1), on_best=self._keep)
            self.runner.execute(cheaper, self.run.schedule)
            cut = cheaper.best

    def _find_cheapest(self, problem: PlainProblem) -> None:
        schedule, graph = self.run.schedule, problem.graph
        if not problem.features:
            late = Schedule(schedule.entries, schedule.deadline + _GRACE_SECONDS, nested=True)
            search = Search(self.runner, CutIncumbent(problem), StepCall(late, 0, self.run.clock()))
            self._cheapest = minimum_cut(problem, search, (0, 1))
            return
        by_cost = Graph.from_arrays(graph.n, graph.u, graph.v, graph.cost, graph.cost)
        found = CutIncumbent(
            problem._with(graph=by_cost, budget=int(graph.cost.sum()), sense="min")
        )
        self.runner.execute(found, schedule)
        self._no_cut_exists = found.infeasible
        self._cheapest = found.best if found.exhausted else None
