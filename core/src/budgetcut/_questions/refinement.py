"""Iterative refinement: the steps see rounded numbers, and run again if those misled them."""

from __future__ import annotations

import math
from operator import gt, lt
from typing import Any

import attrs

from .._answers.progress import Reporter
from .._base.numbers import signed
from .._base.types import Mask, Status
from .._engine.incumbent import CutIncumbent
from .._engine.runner import Runner
from .._engine.schedule import Schedule
from .._model.cut import Cut
from .._model.problem import Problem
from .._model.scaling import Scaling, plain_form
from .resuming import RESUMED

_MOST_ROUNDS = 12


@attrs.frozen
class Found:
    """A cut of some plain form, with its exact weight and cost."""

    scaling: Scaling
    cut: Cut
    weight: float
    cost: float

    @classmethod
    def of(cls, scaling: Scaling, cut: Cut) -> Found:
        return cls(scaling, cut, scaling.weight(cut), scaling.cost(cut))

    @property
    def rank(self) -> tuple[Any, Any]:
        """The lower is the better."""
        weight = signed(self.weight)
        return weight if self.scaling.given.sense == "min" else weight.copy_negate(), signed(
            self.cost
        )


@attrs.define
class Refinement:
    """Seeks the best cut on the user's own numbers."""

    problem: Problem
    runner: Runner
    schedule: Schedule
    cheaper_than: Found | None = None  # Only cuts that cost less count.
    reporter: Reporter | None = None  # Hears of each better weight and bound.
    gap: float | None = None  # In place of the run's.
    starts: list[Mask] = attrs.Factory(list)  # Sides of the problem's own graph.
    resumed: float | None = None  # A bound that an earlier run proved.
    breaks_ties: bool = False  # Whether the steps are told that the cheapest best cut is wanted.
    best: Found | None = None
    seconds_to_best: float | None = None
    bound: float | None = None
    status: Status = "unknown"
    last: CutIncumbent | None = None
    provers: tuple[str, ...] = ()  # Of the bound, or of infeasibility.
    rests_on: tuple[str, ...] = ()

    def run(self, scaling: Scaling | None = None, *, watched: bool = False) -> Refinement:
        """`scaling` spares making the first plain form, and the records show it if `watched`."""
        heaviest, excluded, checks_exactly = math.inf, self.cheaper_than, False
        below = excluded.cost if excluded else math.inf
        if excluded:
            self.problem = self.problem.changed(budget=below)
        for _ in range(_MOST_ROUNDS):
            edges = excluded.scaling.edges(excluded.cut) if excluded else None
            if not (scaling := scaling or plain_form(self.problem, heaviest, edges)):
                self.status, self.bound = "infeasible", None
                break
            scaling = scaling.checked(below) if checks_exactly else scaling
            found = self._solve(scaling, scaling.problem.budget, watched)
            if found.infeasible:
                self.status, self.bound, self.provers = "infeasible", None, found.provers
            if not (cut := found.best):
                break
            is_kept = self.best is not None and self.best.cut is cut
            seen = self.best if self.best and is_kept else Found.of(scaling, cut)
            if not (is_kept or self._counts(seen)):
                if excluded is None and signed(seen.cost) > signed(self.problem.budget):
                    excluded = seen
                else:
                    self._seek_any_cut(scaling, cut)
                    checks_exactly = True
            elif cut.weight // scaling.per_weight != found.bound // scaling.per_weight:
                break
            elif not scaling.is_blurred(cut):
                self.status = "optimal"
                break
            elif (needed := max(seen.weight, scaling.bound(cut.weight))) < heaviest:
                heaviest = needed
            else:
                break
            if self.runner.state.stopped:
                break
            scaling, watched = None, False
        return self

    def keep(self, scaling: Scaling, cut: Cut) -> None:
        found = Found.of(scaling, cut)
        if (not self.best or found.rank < self.best.rank) and self._counts(found):
            earlier, self.best = self.best, found
            self.status = "feasible" if self.status == "unknown" else self.status
            if self.reporter and not (earlier and earlier.weight == found.weight):
                self.seconds_to_best = self.runner.state.seconds
                self.reporter.weight(found.weight)

    def _solve(self, scaling: Scaling, budget: int, watched: bool) -> CutIncumbent:
        """With less than the whole budget, it proves nothing."""
        problem = scaling.problem
        whole = budget == problem.budget

        def prove(scaled_bound: int) -> None:
            bound, is_tighter = scaling.bound(scaled_bound), gt if found.sign > 0 else lt
            if self.bound is None or is_tighter(signed(bound), signed(self.bound)):
                self.bound, self.provers = bound, found.provers
                if self.reporter:
                    self.reporter.bound(bound, RESUMED if self.provers == (RESUMED,) else None)

        found = self.last = CutIncumbent(
            problem if whole else problem.changed(budget=budget),
            gap=self.runner.state.settings.gap if self.gap is None else self.gap,
            on_best=lambda cut: self.keep(scaling, cut),
            on_bound=prove if whole else None,
            breaks_ties=self.breaks_ties and scaling.per_weight == 1,
        )
        if self.bound is None:
            self.bound = scaling.bound(found.bound)
        elif whole:
            prove(found.bound)
        if whole and self.resumed is not None and scaling.is_exact:
            found.prove(scaling.scaled_bound(self.resumed), RESUMED)
            self.rests_on += found.provers  # A step may build on the bound that it finds.
        for side in map(scaling.lowered, self.starts):
            if side is not None:
                found.offer(side)
        self.runner.watched = found if watched else None
        self.runner.execute(found, self.schedule)
        # In a loop over large graphs, a circle of references would hold each until it is collected.
        self.runner.watched = found.on_best = found.on_bound = None
        return found

    def _counts(self, found: Found) -> bool:
        is_cheaper = not self.cheaper_than or signed(found.cost) < signed(self.cheaper_than.cost)
        return is_cheaper and found.scaling.fits(found.cut)

    def _seek_any_cut(self, scaling: Scaling, cut: Cut) -> None:
        """One that is clear of the costs' rounding, in case no step takes the exact check."""
        if not (scaling.exact_costs or self.best):
            margin = scaling.given.graph.m + 1
            if cut.cost >= margin:
                self._solve(scaling, cut.cost - margin, False)
