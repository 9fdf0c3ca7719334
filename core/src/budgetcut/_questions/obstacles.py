"""Why no cut exists: the budget that would do, and the rules that are in the way."""

import math
from collections.abc import Collection

import attrs
import numpy as np

from .._answers.translator import Translator
from .._base.amounts import Amounts
from .._engine.incumbent import CutIncumbent
from .._engine.primitives import minimum_cut
from .._engine.run import Schedule, StepCall
from .._engine.runner import Runner
from .._engine.search import Search
from .._model.problem import Problem
from .._model.scaling import plain_form
from .exact import ExactSearch
from .rewriting import Rewriting

# How long past the time limit these searches may go on.
_GRACE_SECONDS = 0.4
_WORK = 1e8


@attrs.define
class Obstacles:
    minimum_budget: float | None = None
    no_cut_exists: bool = False
    rules_in_the_way: list[str] | None = None

    def find(self, problem: Problem, runner: Runner, stated: Collection[str]) -> None:
        """Of the rules, only those named in `stated` are the user's own."""
        self._find_least_budget(problem, runner)
        if rules := [rule for rule in problem._rules if rule.name in stated]:
            self.rules_in_the_way = []
            for rule in rules:
                others = [other for other in problem._rules if other is not rule]
                for words, rest in rule.parts().items():
                    looser = problem._changed(_rules=(*others, rest) if rest else tuple(others))
                    if _quickly(looser, runner, gap=2).best:
                        self.rules_in_the_way.append(words)

    def _find_least_budget(self, problem: Problem, runner: Runner) -> None:
        if problem.budget == math.inf:
            self.no_cut_exists = True
        elif problem.features or problem.graph._costs.rounded is not None:
            cheapest = _quickly(_by_cost(problem), runner)
            self.no_cut_exists = cheapest.status == "infeasible"
            if cheapest.best and cheapest.status == "optimal":
                self.minimum_budget = cheapest.best.weight
        elif scaled := plain_form(problem):
            run = runner.run
            late = Schedule(
                run.schedule.entries, run.schedule.deadline + _GRACE_SECONDS, nested=True
            )
            search = Search(runner, CutIncumbent(scaled.problem), StepCall(late, 0, run.clock()))
            if cut := minimum_cut(scaled.problem, search, (0, 1)):
                self.minimum_budget = Translator(problem, scaled).cost(cut)
        else:
            self.no_cut_exists = True


def _quickly(problem: Problem, runner: Runner, gap: float = 0) -> ExactSearch:
    """At a gap of 2, any cut will do."""
    schedule = runner.run.own_schedule(_WORK, _GRACE_SECONDS)
    return ExactSearch(Rewriting(problem), problem, runner, schedule, gap=gap).run()


def _by_cost(problem: Problem) -> Problem:
    """Its lightest cut is the problem's cheapest."""
    graph = problem.graph
    free = Amounts(np.zeros(graph.m, np.int64), infinite=graph._weights.infinite)
    return problem._changed(
        graph=graph._with_amounts(graph._costs, free), budget=math.inf, sense="min"
    )
