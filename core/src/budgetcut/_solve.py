"""`solve`: the best affordable cut."""

from __future__ import annotations

import attrs

from ._graph import Graph
from ._problem import Problem
from ._progress import ProgressCallback
from ._question import Question, new_run
from ._registry import PipelineLike, RegistryLike
from ._result import Result
from ._scaling import plain_form
from ._search import Cut, Outcome, Search
from .primitives import minimum_cut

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


class BestCut(Question[Result]):
    _search: Search | None = None
    _best: Cut | None = None  # The best that also fits on the unrounded numbers.
    _seconds_to_best: float | None = None
    _cheapest: Cut | None = None
    _no_cut_exists = False

    def search(self, problem: Problem) -> None:
        run = self.run
        self._search = search = Search(problem, run, None, None, self._keep, self.reporter.bound)
        run.watched = search
        run.execute(search)
        if search.best is not self._best:
            self._retry_below(problem, search.best)
        elif search._infeasible:
            self._find_cheapest(problem, search)

    def answer(self, *, proofs: bool) -> Result:
        return Result(
            **self.translator.fields(self._outcome(proofs)),
            seconds_to_best=self._seconds_to_best,
            minimum_budget=self.translator.cost(self._cheapest) if self._cheapest else None,
            no_cut_exists=self._no_cut_exists or self.plain is None,
            **self.run_fields(),
        )

    def _outcome(self, proofs: bool) -> Outcome:
        if (search := self._search) is None:
            return Outcome("unknown" if self.plain else "infeasible", None, None)
        if proofs and search.best is self._best:
            return search._outcome()
        if not proofs:
            search._forget_proofs()
        return Outcome("feasible" if self._best else "unknown", self._best, search.bound)

    def _keep(self, cut: Cut) -> None:
        best = self._best
        if best and self.sign * cut.weight > self.sign * best.weight:
            return
        if self.translator.fits(cut):
            self._best = cut
            if best is None or cut.weight != best.weight:
                self._seconds_to_best = self.run.seconds
                self.reporter.weight(self.translator.weight(cut))

    def _retry_below(self, problem: Problem, cut: Cut | None) -> None:
        """The best cut passed only thanks to rounding, so seek cheaper ones."""
        while cut and cut.cost > 0 and not self.translator.fits(cut) and not self.run.stopped:
            cheaper = attrs.evolve(problem, budget=cut.cost - 1)
            search = Search(cheaper, self.run, on_cut=self._keep)
            self.run.execute(search)
            cut = search.best

    def _find_cheapest(self, problem: Problem, closed: Search) -> None:
        if not problem.min_side:
            # A fresh search, since the closed one would stop the kernel at once.
            search = Search(problem, self.run)
            search._turn = attrs.evolve(closed._turn, deadline=self.run.deadline + _GRACE_SECONDS)
            self._cheapest = minimum_cut(problem, search, (0, 1))
            return
        graph = problem.graph
        by_cost = Graph.from_arrays(graph.n, graph.u, graph.v, graph.cost, graph.cost)
        plain = plain_form(attrs.evolve(problem, graph=by_cost, budget=None, sense="min"))
        assert plain
        self.run.gap = 0
        search = Search(plain.problem, self.run)
        self.run.execute(search)
        self._no_cut_exists = search._infeasible
        self._cheapest = search.best if search._exhausted() else None
