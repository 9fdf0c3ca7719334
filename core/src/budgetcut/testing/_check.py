"""Checks steps against brute force, and lets Hypothesis shrink a failure."""

from __future__ import annotations

import itertools
import math
import os
from collections.abc import Iterable, Sequence
from typing import Any

import hypothesis
import numpy as np
from hypothesis import strategies as st

from .._errors import InputError, StepError
from .._hooks import STEP_METHODS
from .._registry import PipelineLike, Registry
from .._result import Result
from .._run import Run
from .._scaling import plain_form
from .._search import Cut
from .._settings import Settings
from .._solve import BestCut
from .._step import Step
from . import _scaffolding
from ._examples import Example, examples

_TICK_SECONDS = 0.001


def check(
    subject: PipelineLike | object,
    *,
    exact: bool = False,
    cases: int = 200,
    seed: int = 0,
    registry: str | os.PathLike[str] | None = None,
    plugins: Iterable[object] = (),
    **shape: Any,
) -> None:
    """Raises AssertionError, with a small example, if the subject is ever wrong.

    The subject is a solver, bound, refiner or preprocessor (class or instance), or a pipeline.
    It runs from nothing, from an earlier cut, under a caller's cutoff, and stopped part-way.
    With `exact` it must also reach a proof, unless it steps aside; a preprocessor always must.
    `shape` goes to `examples`, as in `senses=["min"]` or `most_vertices=12`.
    """
    known = Registry(registry, plugins=[_scaffolding, *plugins])
    steps = _steps(subject, known)
    if steps[-1].kind == "preprocessor":
        steps, exact = (*steps, *known._steps(["testing.exhaustive"])), True
    handled = 0

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=cases,
        deadline=None,
        database=None,
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
    )
    @hypothesis.given(examples(**shape), st.integers(0, 5), st.integers(1, 60))
    def conforms(example: Example, rank: int, ticks: int) -> None:
        nonlocal handled
        if not _supported(example, steps):
            return
        start = {"use": "testing.start", "with": {"rank": rank}}
        cuts = example.cuts()
        for before in ([], [start], [start, "testing.cutoff"]):
            all_steps = (*(known._steps(before) if before else ()), *steps)
            result = _result(example, Run(known, all_steps, Settings(seed=seed)))
            _verify(example, cuts, result)
            outcomes = {report.outcome for report in result.steps[len(before) :]}
            if not outcomes <= {"skipped", "unused"}:
                handled += 1
                proved = result.status in ("optimal", "infeasible")
                _require(proved or not exact, f"ended {result.status} without a proof", example)
        _verify(example, cuts, _result(example, _stopping_run(known, steps, ticks)))

    conforms()
    if not handled:
        raise AssertionError("the subject handled none of the examples, so nothing was checked")


def _steps(subject: Any, registry: Registry) -> tuple[Step, ...]:
    if isinstance(subject, str | os.PathLike | list | tuple | dict):
        return registry._pipeline(subject).steps
    plugin = subject() if isinstance(subject, type) else subject
    name = type(plugin).__name__
    for kind, method in STEP_METHODS.items():
        if callable(getattr(plugin, method, None)):
            return (Step(name, kind, plugin, name, {}, math.inf, ()),)
    raise InputError(f"{name} has none of the methods {', '.join(STEP_METHODS.values())}")


def _supported(example: Example, steps: Sequence[Step]) -> bool:
    if (plain := plain_form(example.problem())) is None:
        return False
    return not any(step.applies(plain.problem) and step.objection(plain.problem) for step in steps)


def _stopping_run(registry: Registry, steps: Sequence[Step], ticks: int) -> Run:
    """Its clock ticks once for each look at it, so the same poll always meets the time limit."""
    clock = itertools.count(0, _TICK_SECONDS).__next__
    return Run(registry, steps, Settings(time_limit=ticks * _TICK_SECONDS), clock, poll_seconds=0)


def _result(example: Example, run: Run) -> Result:
    try:
        return BestCut(example.problem(), run).ask()
    except StepError as error:
        raise AssertionError(f"{error}, on {example}") from error


def _verify(example: Example, cuts: list[Cut], result: Result) -> None:
    weights = [cut.weight for cut in cuts if cut.cost <= example.budget]
    if not weights:
        _require(result.weight is None, "found a cut where none is affordable", example)
        return
    sign = 1 if example.sense == "min" else -1
    optimum = min(weights, key=lambda weight: sign * weight)
    _require(result.status != "infeasible", f"claimed infeasible, not {optimum}", example)
    valid = result.bound is not None and sign * result.bound <= sign * optimum
    _require(valid, f"proved {result.bound}, but the optimum is {optimum}", example)
    if result.sides:
        side = np.array([vertex in result.sides[0] for vertex in range(example.n)])
        reported = [cut for cut in cuts if (cut.weight, cut.cost) == (result.weight, result.cost)]
        genuine = any(len(set(cut.side == side)) == 1 for cut in reported)
        _require(genuine and reported[0].cost <= example.budget, "returned a wrong cut", example)


def _require(condition: bool, fault: str, example: Example) -> None:
    if not condition:
        raise AssertionError(f"{fault}, on {example}")
