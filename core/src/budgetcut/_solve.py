"""`solve`: the one way in, for Python and for the command line."""

from __future__ import annotations

import contextlib

import attrs

from ._answers import Translator
from ._errors import InputError, StepError
from ._graph import Graph
from ._interrupt import StopOnInterrupt
from ._problem import Problem
from ._registry import PipelineLike, RegistryLike, registry_for
from ._result import Result
from ._run import Run
from ._scaling import Plain, plain_form
from ._search import Cut, Outcome, Search
from ._settings import Settings
from .primitives import minimum_cut


def solve(
    problem: Problem,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
) -> Result:
    """Runs a pipeline, given by name, as a YAML file, or as the list or dict that one would hold.

    At the time limit or on Ctrl-C it returns the best cut and bound so far. It raises InputError
    before anything runs, and StepError if a step fails.
    """
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {type(problem).__name__}")
    known = registry_for(registry)
    compiled = known._pipeline(pipeline)
    settings = Settings.of(compiled, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    return answer(problem, Run(known, compiled.steps, settings))


def answer(problem: Problem, run: Run) -> Result:
    with StopOnInterrupt(run):
        plain = plain_form(problem)
        translator = Translator(problem, plain)
        if plain is None:
            return translator.result(Outcome("infeasible", None, None), run)
        run.check(plain.problem)
        return _Solving(run, plain, translator).result()


class _Solving:
    """Follows the search, and keeps the best cut that fits on the original costs too."""

    def __init__(self, run: Run, plain: Plain, translator: Translator) -> None:
        self._run = run
        self._problem = plain.problem
        self._translator = translator
        self._best: Cut | None = None
        self._seconds_to_best: float | None = None

    def result(self) -> Result:
        search = Search(self._problem, self._run, on_cut=self._keep)
        try:
            self._execute(search)
            outcome = search._outcome()
            if outcome.cut is not self._best:
                self._retry_below(search.best)
                outcome = self._unproved(search)
            cheapest = self._cheapest_cut(search) if outcome.status == "infeasible" else None
        except StepError as error:
            search._forget_proofs()
            error.result = self._translator.result(self._unproved(search), self._run)
            raise
        return self._translator.result(
            outcome,
            self._run,
            seconds_to_best=self._seconds_to_best,
            minimum_budget=self._translator.cost(cheapest) if cheapest else None,
        )

    def _execute(self, search: Search) -> None:
        with contextlib.suppress(KeyboardInterrupt):
            self._run.execute(search)

    def _keep(self, cut: Cut) -> None:
        best, sign = self._best, 1 if self._problem.sense == "min" else -1
        if (best is None or sign * cut.weight <= sign * best.weight) and self._translator.fits(cut):
            if best is None or cut.weight != best.weight:
                self._seconds_to_best = self._run.clock() - self._run.started
            self._best = cut

    def _unproved(self, search: Search) -> Outcome:
        return Outcome("feasible" if self._best else "unknown", self._best, search.bound)

    def _retry_below(self, cut: Cut | None) -> None:
        """The best cut fit only because its costs were rounded down, so seek cheaper ones."""
        while cut and cut.cost > 0 and not self._translator.fits(cut) and not self._run.stopped:
            cheaper = attrs.evolve(self._problem, budget=cut.cost - 1)
            search = Search(cheaper, self._run, on_cut=self._keep)
            self._execute(search)
            cut = search.best

    def _cheapest_cut(self, search: Search) -> Cut | None:
        problem = self._problem
        if not problem.min_side:
            # A fresh search, since the closed one would stop the kernel at once.
            fresh = Search(problem, self._run)
            fresh._turn = attrs.evolve(search._turn, deadline=float("inf"))
            return minimum_cut(problem, fresh, (0, 1))
        graph = problem.graph
        by_cost = Graph.from_arrays(graph.n, graph.u, graph.v, graph.cost, graph.cost)
        plain = plain_form(attrs.evolve(problem, graph=by_cost, budget=None, sense="min"))
        assert plain
        fresh = Search(plain.problem, self._run)
        self._execute(fresh)
        return fresh.best if fresh._outcome().status == "optimal" else None
