"""One entry of a pipeline's `steps`, and the gate between it and a problem."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any

import attrs

from .._base.errors import InputError, StepError
from .._model.features import FEATURES, RULE_NAMES
from .._model.problem import PlainProblem
from .._plugins.declarations import handled, method

Conditions = frozenset[tuple[str, object]]
CONDITIONS = ("sense", "terminals", "rules", *FEATURES)
CHOICES = {"sense": ("min", "max"), "rules": ("none", "min_side", "other")}
_FURTHER_RULES = RULE_NAMES - {"min_side"}


def facts(problem: PlainProblem) -> Conditions:
    """The conditions of `when:` that hold."""
    return _facts(problem.sense, bool(problem.terminals), problem.features)


@cache
def _facts(sense: str, terminals: bool, features: frozenset[str]) -> Conditions:
    rules = (
        "other" if features & _FURTHER_RULES else "min_side" if features & RULE_NAMES else "none"
    )
    values = sense, terminals, rules, *(name in features for name in FEATURES)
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
    relax: bool = False
    inner: tuple[Step, ...] = ()  # The steps that its options name.
    round: str | None = None  # Neighbours that share one take turns.

    @property
    def uses_threads(self) -> bool:
        return getattr(self.plugin, "uses_threads", False) is True

    @cached_property
    def handles(self) -> frozenset[str]:
        return handled(self.plugin, self.kind)

    @cached_property
    def _supports(self) -> Any:
        return method(self.plugin, "supports")

    def admit(self, problem: PlainProblem) -> PlainProblem | str:
        """The gate: the problem that the step may see, perhaps relaxed, or why there is none."""
        if not (unhandled := problem.features - self.handles):
            return problem
        may_relax = self.kind == "bound" or (self.relax and self.kind != "preprocessor")
        if may_relax and unhandled <= RULE_NAMES:
            return problem._keeping(r for r in problem._rules if r.name not in unhandled)
        return f"it does not handle {' or '.join(sorted(unhandled))}"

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


def check_steps(steps: Iterable[Step], problem: PlainProblem) -> None:
    """Raises InputError if a step objects, or if the gate leaves none that could answer."""
    holding = facts(problem)
    admitted = [(step, step.admit(problem)) for step in steps if step.when <= holding]
    # A preprocessor may rewrite a trait away, for steps that could not take it.
    kinds = "solver", "bound", *["preprocessor"] * bool(problem.features - RULE_NAMES)
    answers = any(s.kind in kinds and not isinstance(a, str) for s, a in admitted)
    for step, seen in admitted:
        if not isinstance(seen, str) and (reason := step.objection(seen)):
            raise _refusal(step, reason)
    if not answers and (barred := [(s, a) for s, a in admitted if isinstance(a, str)]):
        raise _refusal(barred[-1][0], f"{barred[-1][1]}, and no other step can answer it")


def _refusal(step: Step, reason: str) -> InputError:
    return InputError(f"{step.place}: step {step.name!r} cannot handle this problem: {reason}")
