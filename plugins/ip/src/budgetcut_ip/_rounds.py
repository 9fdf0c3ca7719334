"""Solves a model again and again, adding rows until an exact check bears the solver out."""

from __future__ import annotations

import math
from collections import Counter
from typing import Protocol

import numpy as np

from ._budget import Budget
from ._program import Point, Program, Rows
from ._solving import Limits, Report, solve

# Rounded numbers can tie without end, so only this many solutions are ruled out one by one.
_MOST_EXCLUSIONS = 100
_MOST_COVER_ROUNDS = 20


class Search(Limits, Protocol):
    @property
    def stopped(self) -> bool: ...
    @property
    def cutoff(self) -> int | None: ...
    def prove(self, bound: int) -> None: ...
    def prove_exhausted(self) -> None: ...


class Model(Protocol):
    program: Program
    budget: Budget
    unit: int  # What one of the program's objective stands for.

    def start(self) -> Point | None:
        """The best solution known."""

    def offer(self, point: Point) -> None:
        """Hands a solution to the search."""

    def violated(self, point: Point) -> list[Rows]:
        """Rows of the model that were held back and that the solution breaks."""

    def exclude(self, point: Point) -> Rows:
        """A row that an offered solution breaks, and that all which beat the cutoff keep."""


class Rounds:
    def __init__(self, model: Model, search: Search, solver: str) -> None:
        self.counters: Counter[str] = Counter()
        self._model = model
        self._search = search
        self._solver = solver

    def run(self, covers: bool) -> None:
        if covers:
            self._add_covers()
        self._finish()

    def _add_covers(self) -> None:
        """Cuts fractional solutions off, before any branching."""
        for _ in range(_MOST_COVER_ROUNDS):
            point = self._solve(whole=False)
            if point is None or not (covers := self._model.budget.violated_covers(point)):
                return
            self._add("covers", covers)

    def _finish(self) -> None:
        model = self._model
        while (point := self._solve(whole=True)) is not None:
            if violated := model.violated(point):
                self._add("lazy_rows", violated)
            elif self.counters["exclusions"] < _MOST_EXCLUSIONS:
                self._add("exclusions", [model.exclude(point)])
            else:
                return

    def _add(self, counter: str, blocks: list[Rows]) -> None:
        self._model.program.add(*blocks)
        self.counters[counter] += sum(len(block.columns) for block in blocks)

    def _solve(self, whole: bool) -> Point | None:
        """The optimal solution, if there is one and the search is still open."""
        model, search = self._model, self._search
        if search.stopped:
            return None
        self.counters["solves"] += 1
        program, unit = model.program.for_solver(search.cutoff)
        if not whole:
            program.whole = np.zeros_like(program.whole)
        last = Report()
        for last in solve(program, self._solver, model.start() if whole else None, search):
            if whole and last.point is not None:
                model.offer(last.point)
            self._prove(last.bound, unit * model.unit)
        return last.point if last.optimal and not search.stopped else None

    def _prove(self, bound: float, unit: int) -> None:
        search, maximise = self._search, self._model.program.maximise
        if bound == math.inf:
            if not self.counters["exclusions"] and self._model.start() is not None:
                raise RuntimeError(f"{self._solver} finds no solution, though one is known")
            search.prove_exhausted()
        elif bound > -math.inf:
            # The optimum is whole, and the margin is far above the solver's errors.
            proved = math.ceil(bound - 0.01 - 1e-9 * abs(bound)) * (-unit if maximise else unit)
            if self.counters["exclusions"] and search.cutoff is not None:
                proved = (max if maximise else min)(proved, search.cutoff)
            search.prove(proved)
