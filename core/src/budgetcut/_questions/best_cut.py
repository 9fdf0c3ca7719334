"""`solve`: the best affordable cut."""

import math
from typing import Any

import attrs
import numpy as np

from .._answers.result import Result
from .._base.errors import log
from .._engine.incumbent import CutIncumbent
from .cut_question import CutQuestion, report
from .evaluate import evaluate, given_side
from .obstacles import Obstacles
from .refinement import Found, Refinement

# What `cheapest: quick` may spend where that is a hard problem: some milliseconds.
_QUICK_WORK = 2e6


class BestCut(CutQuestion[Result]):
    def __init__(
        self, *shared: Any, cheapest: bool | str, start: Any, resume: float | None = None
    ) -> None:
        super().__init__(*shared)
        problem = self.problem
        self._optimum = Refinement(
            problem, self.runner, self.runner.schedule, reporter=self.reporter, resumed=resume
        )
        if start is not None:
            side = given_side(self.transform, start, "start")
            if reason := evaluate(self.transform, side).reason:
                log.warning(f"start is not used: {reason}")
            else:
                self._optimum.starts.append(side)
        self._obstacles = Obstacles()
        self._wants_cheapest, self._is_cheapest = cheapest, False
        # Breaking ties by cost in the search itself would keep it going past a resumed bound.
        is_plain = problem.sense == "min" and problem.features <= {"directed"}
        self._ties_are_easy = is_plain and resume is None
        quick = cheapest == "quick" and not self.state.settings.gap
        if self.scaling and quick and self._ties_are_easy:
            self.scaling = self.scaling.with_ties_broken_by_cost()
        self._optimum.breaks_ties = bool(cheapest and self.scaling and self.scaling.is_exact)

    def search(self) -> None:
        optimum = self._optimum
        optimum.starts += [] if self.start is None else [self.start]
        optimum.run(self.scaling, watched=True)
        if optimum.status == "infeasible" and not self.reporter.muted:
            self._obstacles.find(self.problem, self.runner)
        elif optimum.status == "optimal" and optimum.best and self._wants_cheapest:
            self._is_cheapest = self._lower_the_cost(optimum.best)

    def answer(self, *, proofs: bool) -> Result:
        records, scaling = self.runner.records, self.scaling
        return self._result(proofs).defer(
            lambda: {"steps": [report(record, scaling) for record in records]}, ["steps"]
        )

    def _result(self, proofs: bool) -> Result:
        optimum, problem, state = self._optimum, self.problem, self.state
        status, bound = optimum.status, optimum.bound
        provers = list(dict.fromkeys(optimum.provers + optimum.rests_on)) if proofs else []
        if not proofs and self.scaling:
            status, bound = "unknown", self.scaling.bound(CutIncumbent(self.scaling.problem).bound)
        if best := optimum.best:
            cheapest = proofs and self._is_cheapest
            return self.result(
                best,
                bound,
                proved=status == "optimal",
                undominated=cheapest,
                cheapest=cheapest or (False if self._wants_cheapest is True else None),
                seconds_to_best=optimum.seconds_to_best,
                proved_by=provers,
                seconds=state.seconds,
                interrupted=state.interrupted,
            )
        return Result.of(
            status=status,
            sense=problem.sense,
            budget=problem.budget,
            bound=bound,
            proved_by=provers,
            unit=self.scaling and self.scaling.unit,
            seconds=state.seconds,
            interrupted=state.interrupted,
            **self.display(),
            **attrs.asdict(self._obstacles),
            **self.transform.fields_without_a_cut(status),
        )

    def _lower_the_cost(self, best: Found) -> bool:
        """Seeks ever cheaper cuts of the same weight. True once it is proved that there is none."""
        if best.scaling.unit is None:
            return self._lower_the_plain_cost(best)
        if self._wants_cheapest is True:
            return self._lower_the_exact_cost(best)
        self._lower_the_plain_cost(best)  # On rounded numbers that proves nothing.
        return False

    def _lower_the_plain_cost(self, best: Found) -> bool:
        scaling, last = best.scaling, self._optimum.last
        if scaling.per_weight > 1:
            return last is not None and last.exhausted
        if last and last.is_cheapest:
            return True
        problem, cut, graph = scaling.problem, best.cut, scaling.problem.graph
        if np.array_equal(graph.weight, graph.cost):
            return True
        # A step that has just given up would spend the little work on doing so again.
        work = self._work_for_ties
        hopeless = self.runner.records.gave_up() if work < math.inf else ()
        schedule = self.runner.own_schedule(work, but=hopeless)
        while cut.cost > 0:
            cheaper = problem.changed(budget=cut.cost - 1)
            found = CutIncumbent(cheaper, cutoff=cut.weight + self.sign)
            found.on_best = lambda cut: self._optimum.keep(scaling, cut)
            if last and last.bound == cut.weight:
                found.prove(cut.weight, "an earlier one")
            self.runner.execute(found, schedule)
            if found.best is None or found.best.weight != cut.weight:
                seems_better = found.best and self.sign * (found.best.weight - cut.weight) < 0
                return found.exhausted and not seems_better
            cut = found.best
        return True

    def _lower_the_exact_cost(self, best: Found) -> bool:
        """Rounding hides ties and makes others, so this takes whole solves."""
        while best.cost:
            cheaper = Refinement(
                self.problem, self.runner, self.runner.own_schedule(math.inf), best
            )
            cheaper.run()
            if not cheaper.best or cheaper.best.rank > best.rank:
                return cheaper.status in ("optimal", "infeasible")
            best = self._optimum.best = cheaper.best
        return True

    @property
    def _work_for_ties(self) -> float:
        is_hard = self._wants_cheapest == "quick" and not self._ties_are_easy
        return _QUICK_WORK if is_hard else math.inf
