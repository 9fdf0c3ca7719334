"""Checks steps against brute force, on ever larger problems so that the first failure is small."""

import itertools
import os
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from .._answers.result import Result
from .._base.errors import InputError, StepError
from .._engine.run import Run
from .._engine.settings import Settings
from .._engine.step import Step, facts
from .._pipelines.registry import PipelineLike, Registry
from .._plugins.declarations import declared, method
from .._plugins.hooks import STEP_METHODS
from .._questions.frontier import NonDominated
from .._questions.rewriting import Rewriting
from .._questions.solve import BestCut
from .._questions.top import Ranking
from . import _scaffolding
from ._examples import Example, Shape

_LISTED = 5
_TICK_SECONDS = 0.001
_LEAST_SHARE_HANDLED = 0.05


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
    features = {feature for step in steps for feature in declared(step.plugin) or ()}
    shape = {**dict.fromkeys(features, (False, False, True)), **shape}
    drawn = Shape(**shape)
    trial, dice = _Trial(known, steps, exact, seed), random.Random(seed)
    met, handled = Counter[str](), Counter[str]()
    for case in range(cases):
        example = drawn.draw(dice, 2 + int((drawn.most_vertices - 1) * (case / cases) ** 0.5))
        if (ran := trial.ran_correctly(example, dice)) is not None:
            kinds = [
                "examples",
                *(f"examples with {f}" for f in example.problem().features & features),
            ]
            met.update(kinds)
            handled.update(kinds * ran)
    for kind, count in {"examples": 0, **met}.items():
        if handled[kind] <= _LEAST_SHARE_HANDLED * count:
            share = f"{handled[kind]} of {count} {kind}"
            raise AssertionError(f"the subject handled {share}, so next to nothing was checked")


def _steps(subject: Any, registry: Registry) -> tuple[Step, ...]:
    if isinstance(subject, str | os.PathLike | list | tuple | dict):
        return registry._pipeline(subject).steps
    plugin = subject() if isinstance(subject, type) else subject
    name = type(plugin).__name__
    for kind, needed in STEP_METHODS.items():
        if method(plugin, needed):
            return (Step(name, kind, plugin, name),)
    raise InputError(f"{name} has none of the methods {', '.join(STEP_METHODS.values())}")


class _Trial:
    def __init__(self, known: Registry, steps: Sequence[Step], exact: bool, seed: int) -> None:
        self._known, self._own, self._seed = known, steps, seed
        self._after = (
            known._steps(["testing.exhaustive"]) if steps[-1].kind == "preprocessor" else ()
        )
        self._exact = exact or bool(self._after)

    def ran_correctly(self, example: Example, dice: random.Random) -> bool | None:
        """False if the subject stepped aside, and None if it says that this is not its kind."""
        problem, ran = example.problem(), False
        start, ticks = (
            {"use": "testing.start", "with": {"rank": dice.randrange(6)}},
            dice.randint(1, 60),
        )
        try:
            for before in ([], [start], [start, "testing.cutoff"]):
                question = BestCut(Rewriting(problem), self._run(before))
                if not (question.scaled and self._is_meant_for(question.scaled.problem)):
                    return None
                _verify(example, result := question.ask())
                reports = result.steps[len(before) :][: len(self._own)]
                if any(report.outcome not in ("skipped", "unused") for report in reports):
                    ran, proved = True, result.status in ("optimal", "infeasible")
                    _require(proved or not self._exact, f"ended {result.status} without a proof")
            _verify(example, BestCut(Rewriting(problem), self._run([], ticks)).ask())
            for name, verify in ("frontier", _verify_frontier), ("list_best_cuts", _verify_list):
                if any(method(step.plugin, name) for step in self._own):
                    verify(example, self._run([]))
                    verify(example, self._run([], ticks))
        except InputError:
            return None
        except (StepError, AssertionError) as error:
            raise AssertionError(f"{error}, on {example}") from error
        return ran

    def _is_meant_for(self, problem: Any) -> bool:
        steps = (step for step in self._own if step.when <= facts(problem))
        return any(not isinstance(step.admit(problem), str) for step in steps)

    def _run(self, before: list[Any], ticks: int | None = None) -> Run:
        steps = (*(self._known._steps(before) if before else ()), *self._own, *self._after)
        if ticks is None:
            return Run(steps, Settings(seed=self._seed), self._known)
        # This clock ticks once for each look at it, so the same poll always meets the time limit.
        clock = itertools.count(0, _TICK_SECONDS).__next__
        return Run(steps, Settings(ticks * _TICK_SECONDS, seed=self._seed), self._known, clock, 0)


def _verify(example: Example, result: Result) -> None:
    if not (cuts := example.affordable_cuts()):
        return _require(result.weight is None, "found a cut where none is affordable")
    sign, optimum = 1 if example.sense == "min" else -1, cuts[0].weight
    _require(result.status != "infeasible", f"claimed infeasible, not {optimum}")
    valid = result.bound is not None and sign * result.bound <= sign * optimum
    _require(valid, f"proved {result.bound}, but the optimum is {optimum}")
    if result.sides:
        side = [vertex in result.sides[0] for vertex in range(example.n)]
        reported = [cut for cut in cuts if (cut.weight, cut.cost) == (result.weight, result.cost)]
        _require(
            any(
                (cut.side == side).all() or not (example.directed or (cut.side == side).any())
                for cut in reported
            ),
            "returned a wrong cut",
        )


def _verify_frontier(example: Example, run: Run) -> None:
    found, expected = NonDominated(Rewriting(example.problem()), run).ask(), example.frontier()
    pairs = [(point.cost, point.weight) for point in found]
    _require(pairs == expected or not found.complete, f"gave the frontier {pairs}, not {expected}")


def _verify_list(example: Example, run: Run) -> None:
    found = Ranking(Rewriting(example.problem()), run, None, _LISTED, ties=False).ask()
    expected = [cut.weight for cut in example.affordable_cuts()[:_LISTED]]
    weights = [cut.weight for cut in found.cuts]
    _require(weights == expected or not found.complete, f"listed {weights}, not {expected}")


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise AssertionError(fault)
