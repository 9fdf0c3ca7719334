"""The answer to a problem, in the user's own names and units."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import attrs

from ._types import Status


@attrs.frozen
class StepReport:
    """What one step did. `weight` and `bound` are the whole problem's when it ended."""

    name: str
    outcome: str
    seconds: float
    weight: float | None
    bound: float | None
    counters: dict[str, float]
    note: str | None


@attrs.frozen(kw_only=True)
class Result:
    """`optimal` and `infeasible` are proofs; `feasible` and `unknown` mean that there is none."""

    status: Status
    weight: float | None = None
    cost: float | None = None
    bound: float | None = None
    gap: float | None = None
    sides: tuple[list[Hashable], list[Hashable]] | None = attrs.field(default=None, repr=False)
    edges: list[dict[str, Any]] = attrs.field(factory=list, repr=False)
    minimum_budget: float | None = attrs.field(default=None, repr=False)
    unit: float | None = attrs.field(default=None, repr=False)
    seconds: float = 0.0
    seconds_to_best: float | None = attrs.field(default=None, repr=False)
    interrupted: bool = attrs.field(default=False, repr=False)
    steps: list[StepReport] = attrs.field(factory=list, repr=False)
