"""`solve`: the best affordable cut."""

import math
from typing import Any

import attrs
import numpy as np

from .._answers.progress import ProgressCallback
from .._answers.result import Result
from .._answers.translator import Translator, report
from .._base.errors import IN_COMMAND, log, option
from .._base.types import Mask
from .._engine.incumbent import CutIncumbent
from .._engine.run import Run
from .._model.problem import Problem
from .._pipelines.registry import PipelineLike, RegistryLike
from .evaluate import evaluate, given_side
from .exact import ExactSearch, Found
from .obstacles import Obstacles
from .question import CutQuestion, checked, new_run, rewritten
from .rewriting import Rewriting

# What `cheapest: quick` may spend where that is a hard problem: some milliseconds.
_QUICK_WORK = 2e6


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
    cheapest: bool | None = None,
    start: Any = None,
) -> Result:
    """Runs a pipeline, given by name, as a YAML file, or as the list or dict that one would hold.

    At the time limit or on Ctrl-C it returns the best cut and bound so far. It raises InputError
    before anything runs, and StepError if a step fails. `cheapest` goes on to prove that no
    optimal cut costs less. `start` is one side of a cut to begin from, as in `Problem.evaluate`.
    """
    limits = {"time_limit": time_limit, "gap": gap, "seed": seed, "threads": threads}
    run = new_run(pipeline, registry, cheapest=cheapest, **limits)
    side = None if start is None else _allowed_start(checked(problem), start)
    result = BestCut(rewritten(problem), run, progress, side).ask()
    # A program may solve in a loop, and a heaviest cut is nearly always in pieces.
    wanted = IN_COMMAND.get() or (problem.sense == "min" and not problem.graph._noticed_pieces)
    if (
        result.status == "infeasible"
        and problem.source
        and problem.target
        and problem.sense == "min"
    ):
        question = option("interdict", True) if IN_COMMAND.get() else "bc.interdict"
        result = attrs.evolve(
            result, hint=f"{question} finds the least flow that an attack within the budget leaves"
        )._answering(problem)
    has_sides = problem.cut == "edges" and result.assignment is None
    if wanted and has_sides and result.pieces and max(result.pieces) > 1:
        problem.graph._noticed_pieces = True
        hint = option("connected", True)
        log.warning(f"a side of the cut is in {max(result.pieces)} pieces; {hint} keeps each whole")
    return result


def _allowed_start(problem: Problem, start: Any) -> Mask | None:
    side = given_side(problem, start, "start")
    if reason := evaluate(problem, side).reason:
        log.warning(f"start is not used: {reason}")
    return None if reason else side


class BestCut(CutQuestion[Result]):
    def __init__(
        self,
        rewriting: Rewriting,
        run: Run,
        progress: ProgressCallback = None,
        start: Mask | None = None,
    ) -> None:
        super().__init__(rewriting, run, progress)
        problem = rewriting.problem
        self._exact = ExactSearch(
            self.rewriting,
            self.problem,
            self.runner,
            run.schedule,
            None,
            self._note_best,
            start=start,
        )
        self._exact.on_bound = self.reporter.bound if progress else None
        self._obstacles = Obstacles()
        self._best_weight: float | None = None
        self._seconds_to_best: float | None = None
        self._cheapest = False
        self._ties_are_easy = problem.sense == "min" and problem.features <= {"directed"}
        quick = run.settings.cheapest == "quick"
        if self.scaled and quick and self._ties_are_easy and not run.settings.gap:
            self.scaled = self.scaled.with_ties_broken_by_cost()

    def begin(self) -> None:
        if self.scaled:
            self.runner.check(self.scaled.problem)
        exact = self._exact.run(self.scaled, watched=True)
        if exact.status == "infeasible":
            self._obstacles.find(self.problem, self.runner, self.rewriting.stated_rules)
        elif exact.status == "optimal" and exact.best and self.run.settings.cheapest:
            self._cheapest = self._lower_the_cost(exact.best)

    def answer(self, *, proofs: bool) -> Result:
        translator = self.rewriting.translator(self.problem, self.scaled) if self.scaled else None
        # Most of a tiny problem's time would go into reports on steps that never ran.
        records = self.run.records
        return self._result(translator, proofs)._defer(
            lambda: {"steps": [report(record, translator) for record in records]}, ["steps"]
        )

    def _result(self, translator: Translator | None, proofs: bool) -> Result:
        exact, problem, asked = self._exact, self.problem, self.run.settings.cheapest is True
        status, bound = exact.status, exact.bound
        fields: dict[str, Any] = {"interrupted": self.run.interrupted, "seconds": self.run.seconds}
        if not proofs and translator:
            status = "feasible" if exact.best else "unknown"
            bound = translator.bound(CutIncumbent(translator.scaled.problem).bound)
        if best := exact.best:
            cheapest = (proofs and self._cheapest) or (False if asked else None)
            fields.update(seconds_to_best=self._seconds_to_best, cheapest=cheapest)
            return best.translator.result(status, best.cut, bound, **fields)
        return Result(
            status=status,
            sense=problem.sense,
            budget=problem.budget,
            bound=bound,
            unit=problem.graph._unit,
            **attrs.asdict(self._obstacles),
            **self.rewriting.fields_without_a_cut(status),
            **fields,
        )

    def _note_best(self, found: Found) -> None:
        if found.weight != self._best_weight:
            self._best_weight, self._seconds_to_best = found.weight, self.run.seconds
            self.reporter.weight(found.weight)

    def _lower_the_cost(self, best: Found) -> bool:
        """Seeks ever cheaper cuts of the same weight. True once there is none."""
        translator, last = best.translator, self._exact.last
        if translator.scaled.per_weight > 1:
            return last is not None and last.exhausted
        problem, cut, graph = translator.scaled.problem, best.cut, translator.scaled.problem.graph
        if np.array_equal(graph.weight, graph.cost):
            return True
        quick = self.run.settings.cheapest == "quick" and not self._ties_are_easy
        schedule = self.run.own_schedule(_QUICK_WORK if quick else math.inf)
        while cut.cost > 0:
            found = CutIncumbent(
                problem._changed(budget=cut.cost - 1), cutoff=cut.weight + self.sign
            )
            found.on_best = lambda cheaper: self._exact.keep(translator, cheaper)
            # With rounded weights, the best cut need not be the one that seemed best to the steps.
            if last and last.bound == cut.weight:
                found.prove(cut.weight, "an earlier one")
            self.runner.execute(found, schedule)
            if found.best is None or found.best.weight != cut.weight:
                seems_better = found.best and self.sign * (found.best.weight - cut.weight) < 0
                return found.exhausted and not seems_better
            cut = found.best
        return True
