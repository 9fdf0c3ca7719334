"""One run of a study: everything that a worker needs to know."""

from __future__ import annotations

import hashlib
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeAlias

import attrs

import budgetcut as bc
from budgetcut.config import FeatureValues

from ._budgets import Budget, vertex_costs
from ._files import File
from ._graphs import GraphSource
from ._pipelines import Variant

# A line of the results, by column.
Row: TypeAlias = dict[str, str]

DEFAULT_TIME_LIMIT = 3600.0


@attrs.frozen
class Question:
    """What all pipelines and seeds must agree about."""

    graph: GraphSource
    sense: str
    budget: Budget
    source: tuple[str, ...]
    target: tuple[str, ...]
    features: FeatureValues
    interdict: bool = False

    def __str__(self) -> str:
        stated = f" ({self.stated})" * bool(self.stated)
        return f"{self.graph.name}, {self.sense}, budget {self.budget}{stated}"

    @property
    def directed(self) -> bool:
        return ("directed", True) in self.features.given

    @property
    def on_vertices(self) -> bool:
        return ("cut", "vertices") in self.features.given

    @property
    def stated(self) -> str:
        """The features in force, as a study would write them."""
        given = (*self.features.given, ("interdict", self.interdict))
        return "; ".join(
            key
            if value is True
            else f"{key}: {value if isinstance(value, str) else ', '.join(value)}"
            for key, value in given
            if value and (key, value) != ("cut", "edges")
        )

    def budget_on(self, graph: bc.Graph) -> str:
        if self.on_vertices and self.budget.kind == "share":
            attribute = dict(self.features.given).get("vertex_cost")
            return self.budget.of(vertex_costs(graph, attribute, (*self.source, *self.target)))
        return self.budget.on(graph, self.source, self.target)

    def ask(self, problem: bc.Problem, **settings: Any) -> bc.Result:
        result: bc.Result = (
            bc.interdict(problem, **settings) if self.interdict else bc.solve(problem, **settings)
        )
        return result

    def problem(self, graph: bc.Graph, budget: str | None) -> bc.Problem:
        return bc.Problem(
            graph,
            budget,
            "min" if self.sense == "min" else "max",
            self.source,
            self.target,
            **self.features.keywords(graph),
        )


@attrs.frozen
class Limits:
    seconds: float | None = None
    gap: float | None = None
    threads: int | None = None
    memory: int | None = None
    cheapest: bool | str | None = None


@attrs.frozen
class Run:
    question: Question
    variant: Variant
    seed: int | None
    limits: Limits
    plugins: tuple[str | File, ...]
    best_known: Decimal | None = None

    @property
    def time_limit(self) -> float:
        given = (self.limits.seconds, self.variant.time_limit)
        return next((limit for limit in given if limit is not None), DEFAULT_TIME_LIMIT)

    @property
    def files(self) -> list[File]:
        return [*self.question.graph.files, *(p for p in self.plugins if isinstance(p, File))]

    @cached_property
    def id(self) -> str:
        """Changes with anything in the study, or in its graph files, that could change the row."""
        q, limits = self.question, self.limits
        features = dict(q.features.given)
        # These two have places of their own, so that a run without other features keeps its id.
        sides = features.pop("min_side", None), features.pop("vertex_weight", None)
        facts = (
            (q.graph.identity, q.sense, str(q.budget), q.source, q.target),
            (*sides, self.variant.name, self.variant.identity),
            (self.seed, self.time_limit, limits.gap, limits.threads),
            *sorted(item for item in features.items() if item[1] not in (False, "edges")),
            *["interdict"] * q.interdict,
            *[("cheapest", limits.cheapest)] * (limits.cheapest is not None),
        )
        # The letter keeps a spreadsheet from reading it as a number.
        return "r" + hashlib.sha256(ascii(facts).encode()).hexdigest()[:19]

    def row(self, **results: object) -> Row:
        q = self.question
        cells = {
            "id": self.id,
            "graph": q.graph.name,
            "sense": q.sense,
            "source": " ".join(q.source),
            "target": " ".join(q.target),
            "min_side": dict(q.features.given).get("min_side"),
            "features": q.stated or None,
            "budget_rule": q.budget,
            "pipeline": self.variant.name,
            "seed": self.seed,
        }
        return {key: str(value) for key, value in (cells | results).items() if value is not None}
