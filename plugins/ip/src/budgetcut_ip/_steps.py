"""The step `ip` and the flow solver `ip`, with their options."""

from __future__ import annotations

import logging
from pathlib import PurePath
from typing import ClassVar, Literal

import attrs

import budgetcut as bc
from budgetcut.primitives import start_from_cheapest_cut
from budgetcut.text import check_writable

from ._compact import CompactModel
from ._cut_model import CutModel
from ._flow_model import FlowModel
from ._outside import solver_name
from ._paper import MaximumModel, MinimumModel
from ._program import TooLarge
from ._pulp import write
from ._rounds import Rounds
from ._solving import DEFAULT_SOLVER


def _model_file(_self: object, _field: object, path: str | None) -> None:
    if path is None:
        return
    if PurePath(path).suffix.lower() not in (".lp", ".mps"):
        raise bc.InputError(f"write: {path!r} must end in .lp or .mps")
    check_writable(path)


@attrs.frozen(kw_only=True)
class _Options:
    covers: bool = False
    solver: str = attrs.field(default=DEFAULT_SOLVER, converter=solver_name)
    write: str | None = attrs.field(default=None, validator=_model_file)


@bc.handles("rules", "directed", "signed", when=lambda step: step.model == "compact")
@attrs.frozen(kw_only=True)
class IntegerProgram(_Options):
    """Solves any problem as an integer program, by HiGHS or another solver that PuLP finds."""

    model: Literal["compact", "paper"] = "compact"

    uses_threads: ClassVar = True

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        try:
            model = self._model_class(problem)(problem, search)
            if self.write:
                write(model.complete(), self.write)
            start_from_cheapest_cut(problem, search)
            self._optimise(Rounds(model, search, self.solver), search)
        except TooLarge as error:
            if self.write:
                raise bc.InputError(f"{self.write}: cannot be written: {error}") from None
            search.skip(str(error))

    def _model_class(self, problem: bc.Problem) -> type[CutModel]:
        if self.model == "compact":
            return CompactModel
        return MinimumModel if problem.sense == "min" else MaximumModel

    def _optimise(self, rounds: Rounds, search: bc.Search) -> None:
        try:
            rounds.run(self.covers)
        finally:
            for name, amount in rounds.counters.items():
                search.count(name, amount)


@bc.handles("directed")
@attrs.frozen(kw_only=True)
class FlowProgram(_Options):
    """Finds the greatest flow that the budget can buy, as an integer program."""

    def max_flow(self, problem: bc.Problem, search: bc.FlowSearch) -> None:
        try:
            if self.write or not search.stopped:
                model = FlowModel(problem, search)
                if self.write:
                    write(model.unrounded(), self.write)
                Rounds(model, search, self.solver).run(self.covers)
        except TooLarge as error:
            logging.getLogger("budgetcut").warning(f"ip: {error}, so it is not built")
