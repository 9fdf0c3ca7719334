"""The best cut on the user's own numbers. The steps see them rounded, so they may run again."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import attrs

from .._answers.translator import Translator
from .._base.numbers import signed
from .._base.types import Mask, Status
from .._engine.incumbent import CutIncumbent
from .._engine.run import Schedule
from .._engine.runner import Runner
from .._model.cut import Cut
from .._model.problem import Problem
from .._model.scaling import Scaled, plain_form
from .rewriting import Rewriting

_MOST_ROUNDS = 12


@attrs.frozen
class Found:
    """A cut of some plain form, with its exact weight and cost."""

    translator: Translator
    cut: Cut
    weight: float
    cost: float

    def rank(self, sign: int) -> tuple[Any, Any]:
        weight = signed(self.weight)
        return weight if sign > 0 else weight.copy_negate(), signed(self.cost)


@attrs.define
class ExactSearch:
    rewriting: Rewriting
    problem: Problem
    runner: Runner
    schedule: Schedule
    cheaper_than: Found | None = None  # Only cuts that cost less count.
    on_best: Callable[[Found], object] | None = None
    on_bound: Callable[[float], object] | None = None
    gap: float | None = None  # In place of the run's.
    start: Mask | None = None  # A side of the problem's own graph.
    best: Found | None = None
    bound: float | None = None
    status: Status = "unknown"
    last: CutIncumbent | None = None

    def run(self, scaled: Scaled | None = None, *, watched: bool = False) -> ExactSearch:
        """`scaled` spares making the first plain form, and the records show it if `watched`."""
        heaviest, barred = math.inf, self.cheaper_than
        if barred:
            self.problem = self.problem._changed(budget=barred.cost)
        for _ in range(_MOST_ROUNDS):
            edges = barred.translator.edges(barred.cut) if barred else None
            if not (scaled := scaled or plain_form(self.problem, heaviest, edges)):
                self.status, self.bound = "infeasible", None
                break
            translator = self.rewriting.translator(self.problem, scaled)
            found = self._solve(translator, scaled.problem.budget, watched)
            if found.infeasible:
                self.status, self.bound = "infeasible", None
            if not (cut := found.best):
                break
            if not self._counts(seen := _found(translator, cut)):
                if barred is not self.cheaper_than or scaled.exact_costs or not self._is_dear(seen):
                    self._seek_any_cut(translator, cut)
                    break
                barred = seen
            elif cut.weight // scaled.per_weight != found.bound // scaled.per_weight:
                break
            elif not translator.is_blurred(cut):
                self.status = "optimal"
                break
            elif (needed := max(seen.weight, translator.bound(cut.weight))) < heaviest:
                heaviest = needed
            else:
                break
            scaled, watched = None, False
        return self

    def keep(self, translator: Translator, cut: Cut) -> None:
        found, sign = _found(translator, cut), 1 if self.problem.sense == "min" else -1
        if (not self.best or found.rank(sign) < self.best.rank(sign)) and self._counts(found):
            self.best = found
            self.status = "feasible" if self.status == "unknown" else self.status
            if self.on_best:
                self.on_best(found)

    def _solve(self, translator: Translator, budget: int, watched: bool) -> CutIncumbent:
        """With less than the whole budget, it proves nothing."""
        problem = translator.scaled.problem
        whole = budget == problem.budget

        def prove(scaled_bound: int) -> None:
            bound, tighter = translator.bound(scaled_bound), max if found.sign > 0 else min
            self.bound = bound if self.bound is None else tighter(self.bound, bound, key=signed)
            if self.on_bound:
                self.on_bound(self.bound)

        found = self.last = CutIncumbent(
            problem if whole else problem._changed(budget=budget),
            gap=self.runner.run.settings.gap if self.gap is None else self.gap,
            on_best=lambda cut: self.keep(translator, cut),
            on_bound=prove if whole else None,
        )
        if self.bound is None:
            self.bound = translator.bound(found.bound)
        if self.start is not None and (side := translator.scaled.lowered(self.start)) is not None:
            found.offer(side)
        self.runner.watched = found if watched else None
        self.runner.execute(found, self.schedule)
        self.runner.watched = None
        return found

    def _counts(self, found: Found) -> bool:
        rival = self.cheaper_than
        return (not rival or signed(found.cost) < signed(rival.cost)) and found.translator.fits(
            found.cut
        )

    def _is_dear(self, found: Found) -> bool:
        return self.cheaper_than is None and signed(found.cost) > signed(self.problem.budget)

    def _seek_any_cut(self, translator: Translator, cut: Cut | None) -> None:
        """Too many cuts pass only thanks to rounding, so settle for one that is clear of it."""
        while cut and cut.cost > 0 and not self._counts(_found(translator, cut)):
            cut = self._solve(translator, cut.cost - 1, False).best


def _found(translator: Translator, cut: Cut) -> Found:
    return Found(translator, cut, translator.weight(cut), translator.cost(cut))
