"""What `solve`, `frontier` and `top` share: the way to a plain problem, and back to results."""

import contextlib
import functools
from collections.abc import Sequence
from typing import Any, Generic, TypeVar

import numpy as np

from .._answers.answer import Answer
from .._answers.progress import Reporter
from .._answers.result import Result, StepReport
from .._base.errors import StepError
from .._base.numbers import is_tight, relative_gap
from .._engine.runner import Runner
from .._engine.schedule import Record
from .._engine.state import Closing, RunState
from .._engine.step import Step
from .._model.cut import count_pieces
from .._model.scaling import Scaling, plain_form
from .refinement import Found
from .transform import Transform

_Answer = TypeVar("_Answer", bound=Answer)
_DETAILS = ("sides", "edges", "side_weights", "side_sums", "usage", "further", "reason")


class CutQuestion(Generic[_Answer]):
    """A subclass gathers cuts in `search`, and can give what it has at any time in `answer`."""

    def __init__(
        self, transform: Transform, state: RunState, steps: Sequence[Step], reporter: Reporter
    ) -> None:
        self.transform, self.state, self.reporter = transform, state, reporter
        self.problem = problem = transform.problem
        self.sign = 1 if problem.sense == "min" else -1
        self.runner, self.scaling = Runner(state, steps, reporter.step), plain_form(problem)
        if self.scaling:
            self.runner.decimals = problem.graph.weights.decimals, self.scaling.costs.decimals

    def search(self) -> None:
        raise NotImplementedError

    def answer(self, *, proofs: bool) -> _Answer:
        raise NotImplementedError

    def ask(self) -> _Answer:
        if self.scaling:
            self.runner.check(self.scaling.problem)
        self.start = self.transform.prepare(Closing(self.state))
        try:
            self.search()
        except KeyboardInterrupt:
            self.state.interrupt()
        except StepError as error:
            # Any proof may rest on the faulty step. After a rule's fault there is no answer.
            with contextlib.suppress(StepError):
                error.result = self.answer(proofs=False).answering(self.transform.given)
            raise
        return self.answer(proofs=True).answering(self.transform.given)

    def result(
        self,
        found: Found,
        bound: float | None,
        *,
        proved: bool,
        undominated: bool = False,
        in_a_list: bool = False,
        for_its_cost: bool = False,
        **fields: Any,
    ) -> Result:
        """The status follows from the weight and the bound. Only a proof excuses any rounding."""
        transform, scaling, weight, cost = self.transform, found.scaling, found.weight, found.cost
        first_side = functools.partial(scaling.first_side, found.cut)
        if transform.problem is not transform.given:
            side = first_side()
            better = transform.improved(side, Closing(self.state), undominated=undominated)
            if not np.array_equal(better, side):
                graph, first_side = (
                    self.problem.oriented_graph,
                    functools.partial(np.asarray, better),
                )
                edges = graph.cut_edges(better)
                weight, cost = graph.weights.total(edges), graph.costs.total(edges)
        rounded = proved and scaling.weights.rounded is not None
        is_optimal = bound is not None and is_tight(weight, bound, rounded=rounded)
        figures = {
            "status": "optimal" if is_optimal else "feasible",
            "sense": self.problem.sense,
            "budget": cost if for_its_cost else self.problem.budget,
            "weight": weight,
            "cost": cost,
            "bound": bound,
            "gap": relative_gap(weight, bound),
            "unit": scaling.unit,
            **self.display(),
            **fields,
        }
        # A plugin's rule or question may fail, which must not wait until a field is read.
        if not in_a_list and (type(transform) is not Transform or self.problem.all_rules):
            return Result.of(**figures, **transform.fields(first_side(), weight))
        names: tuple[str, ...] = (*_DETAILS, "pieces")
        if self.problem.sense == "min" and not in_a_list:  # Its notice reads them at once.
            figures["pieces"], names = count_pieces(self.problem.graph, first_side()), _DETAILS
        return Result(**figures).defer(lambda: transform.fields(first_side(), weight), names)

    def display(self) -> dict[str, Any]:
        transform = self.transform
        return {"labels": transform.given.graph.label_of, "presentation": transform.presentation}

    def list_fields(self) -> dict[str, Any]:
        steps = list(map(report, self.runner.records))
        own = {"steps": steps, "seconds": self.state.seconds, "interrupted": self.state.interrupted}
        return own | self.display()


def report(record: Record, scaling: Scaling | None = None) -> StepReport:
    weight = scaling.weight(record.best) if scaling and record.best else None
    bound = scaling.bound(record.bound) if scaling and record.bound is not None else None
    return StepReport(
        record.name, record.outcome, record.seconds, weight, bound, record.counters, record.note
    )
