"""One entry of a pipeline's `steps`, and the gate between it and a problem."""

from __future__ import annotations

import math
from functools import cache, cached_property, lru_cache
from typing import Any

import attrs

from .._base.errors import InputError, StepError
from .._model.plain import PlainProblem
from .._plugins.declarations import FEATURES, TRAITS, declared, method, unhandled

Conditions = frozenset[tuple[str, object]]
CONDITIONS = ("sense", "terminals", "rules", "large", "supported", *FEATURES)
SUPPORTED = "supported", True  # This one is for the step itself to judge.
CHOICES = {"sense": ("min", "max"), "rules": ("none", "min_side", "other")}
_LARGE = 1000  # Edges.


def facts(problem: PlainProblem) -> Conditions:
    """The conditions of `when:` that hold."""
    return _facts(
        problem.sense,
        bool(problem.source and problem.target),
        problem.graph.m >= _LARGE,
        problem.features,
    )


@cache
def _facts(sense: str, terminals: bool, large: bool, features: frozenset[str]) -> Conditions:
    rules = (
        "other" if features - TRAITS - {"min_side"} else "min_side" if features - TRAITS else "none"
    )
    values = sense, terminals, rules, large, True, *(name in features for name in FEATURES)
    return frozenset(zip(CONDITIONS, values, strict=True))


@attrs.frozen(eq=False, slots=False)
class Step:
    name: str
    kind: str
    plugin: Any
    place: str
    when: Conditions = frozenset()
    time_limit: float = math.inf
    work: float = math.inf
    work_per_edge: float = 0
    relax: bool = False
    inner: tuple[Step, ...] = ()  # The steps that its options name.
    group: int | None = None  # The members of one `rounds:` share it.

    @property
    def uses_threads(self) -> bool:
        return getattr(self.plugin, "uses_threads", False) is True

    @cached_property
    def _declared(self) -> frozenset[str] | None:
        return declared(self.plugin)

    @cached_property
    def _supports(self) -> Any:
        return method(self.plugin, "supports")

    def applies(self, problem: PlainProblem, holding: Conditions) -> bool:
        """Whether its `when:` holds, given the problem's `facts`."""
        if not self.when <= holding:
            return False
        if SUPPORTED not in self.when:
            return True
        seen = self.admit(problem)
        return not isinstance(seen, str) and not self.objection(seen)

    def work_on(self, problem: PlainProblem) -> float:
        return self.work + self.work_per_edge * problem.graph.m

    def admit(self, problem: PlainProblem) -> PlainProblem | str:
        """The gate: the problem that the step may see, perhaps relaxed, or why there is none."""
        if not (problem.features and (foreign := unhandled(problem.features, self._declared))):
            return problem
        may_relax = self.kind == "bound" or (self.relax and self.kind != "preprocessor")
        if may_relax and not foreign & TRAITS:
            return problem.without(foreign)
        return f"it does not handle {' or '.join(sorted(foreign))}"

    def objection(self, problem: PlainProblem) -> str | None:
        """Why the step says that it cannot take a problem which the gate admits."""
        if supports := self._supports:
            try:
                verdict = supports(problem)
            except Exception as error:
                raise self.failure(error) from error
            if isinstance(verdict, str):
                return verdict
            if not verdict:
                terminals = "with" if problem.terminals else "without"
                return f"it does not support {problem.sense} {terminals} terminals"
        for step in self.inner:
            seen = step.admit(problem) if step.when <= facts(problem) else ""
            if not isinstance(seen, str) and (reason := step.objection(seen)):
                return f"{step.name!r}: {reason}"
        return None

    def failure(self, error: BaseException) -> StepError:
        return StepError(f"step {self.name!r} failed: {type(error).__name__}: {error}")


@lru_cache(maxsize=256)
def candidates(steps: tuple[Step, ...], holding: Conditions) -> tuple[int, ...]:
    """The indices of the steps whose conditions are among these."""
    return tuple(index for index, step in enumerate(steps) if step.when <= holding)


@lru_cache(maxsize=64)
def others(steps: tuple[Step, ...], left_out: tuple[Step, ...]) -> tuple[Step, ...]:
    """The steps that differ from each of those in their options or their work."""
    efforts = [(step.plugin, step.work) for step in left_out]
    return tuple(step for step in steps if (step.plugin, step.work) not in efforts)


def check_steps(steps: tuple[Step, ...], problem: PlainProblem, holding: Conditions) -> None:
    """Raises InputError if a step objects, or if the gate leaves none that could answer."""
    barred = None
    for index in candidates(steps, holding - {SUPPORTED}):
        if isinstance(seen := (step := steps[index]).admit(problem), str):
            barred = step, seen
        elif reason := step.objection(seen):
            raise _refusal(step, reason)
    if not barred:
        return
    # A preprocessor may rewrite a trait away, for steps that could not take it.
    kinds = "solver", "bound", *["preprocessor"] * bool(problem.features & TRAITS)
    able = (step for step in steps if step.kind in kinds and step.applies(problem, holding))
    if all(isinstance(step.admit(problem), str) for step in able):
        hint = "; a step declares features by @bc.handles" * (declared(barred[0].plugin) is None)
        raise _refusal(barred[0], f"{barred[1]}, and no other step can answer it{hint}")


def _refusal(step: Step, reason: str) -> InputError:
    return InputError(f"{step.place}: step {step.name!r} cannot handle this problem: {reason}")
