"""One entry of a pipeline's `steps`: a configured plugin, with its conditions."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import attrs

from ._errors import InputError, StepError, unknown
from ._hooks import STEP_METHODS
from ._options import configure, option_fields
from ._problem import Problem
from ._search import Search
from ._yaml import Node

if TYPE_CHECKING:
    from ._registry import Registry

_SENSES = ("min", "max")
_CONDITIONS: dict[str, Callable[[Problem], object]] = {
    "sense": lambda problem: problem.sense,
    "terminals": lambda problem: bool(problem.source and problem.target),
    "min_side": lambda problem: bool(problem.min_side),
}


@attrs.frozen(eq=False)
class Step:
    name: str
    kind: str
    plugin: Any
    place: str
    when: dict[str, object]
    time_limit: float
    inner: tuple[Step, ...]  # The steps that its options name.

    @classmethod
    def parse(cls, node: Node, registry: Registry) -> Step:
        entry = _entry(node)
        name = entry["use"].text()
        kind, plugin_class = registry._step_class(name, entry["use"].place)
        given = entry.get("with", Node(None, node.place))
        plugin = configure(name, plugin_class, given)
        limit = entry.get("time_limit")
        return cls(
            name,
            kind,
            plugin,
            node.place,
            _conditions(entry.get("when", Node(None, node.place))),
            math.inf if limit is None or limit.empty else limit.number(),
            _inner_steps(plugin, given, registry),
        )

    def applies(self, problem: Problem) -> bool:
        return not self.when or all(_CONDITIONS[k](problem) == v for k, v in self.when.items())

    def objection(self, problem: Problem) -> str | None:
        """Why the step cannot handle the problem, if it cannot."""
        if supports := getattr(self.plugin, "supports", None):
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
            if step.applies(problem) and (reason := step.objection(problem)):
                return f"{step.name!r}: {reason}"
        return None

    def check(self, problem: Problem) -> None:
        if reason := self.objection(problem):
            raise InputError(
                f"{self.place}: step {self.name!r} cannot handle this problem: {reason}"
            )

    def perform(self, problem: Problem, search: Search) -> None:
        method = getattr(self.plugin, STEP_METHODS[self.kind])
        if self.kind == "bound":
            search.prove(method(problem, search))
        elif self.kind == "refiner":
            if (side := search._turn.course.side) is None:
                side = search.best.side if search.best else search.skip("there is no cut to refine")
            method(problem, side, search)
        elif self.kind == "preprocessor" and problem.min_side and not self.keeps_min_side:
            search.skip("it may lose cuts when each side has a least size")
        else:
            method(problem, search)

    @property
    def keeps_min_side(self) -> bool:
        return bool(getattr(self.plugin, "keeps_min_side", False))

    def failure(self, error: BaseException) -> StepError:
        return StepError(f"step {self.name!r} failed: {type(error).__name__}: {error}")


def _entry(node: Node) -> dict[str, Node]:
    if not isinstance(node.value, dict):
        return {"use": node}
    if "use" not in node.value and len(node.value) == 1:
        [name] = node.value
        raise node.error(f"write this step as 'use: {name}', with its options under 'with:'")
    entry = node.mapping("key", ("use", "with", "when", "time_limit"))
    if "use" not in entry:
        raise node.error("a step needs 'use: NAME'")
    return entry


def _conditions(node: Node) -> dict[str, object]:
    given = node.mapping("condition", _CONDITIONS)
    if (sense := given.get("sense")) and sense.text().lower() not in _SENSES:
        raise unknown("sense", sense.text(), _SENSES, sense.place)
    return {
        key: value.text().lower() if key == "sense" else value.flag()
        for key, value in given.items()
    }


def _inner_steps(plugin: Any, given: Node, registry: Registry) -> tuple[Step, ...]:
    """A field with `metadata={"step": KIND}` names another step, unless it is in `"unless"`."""
    fields = option_fields(type(plugin))
    written = given.mapping("option", fields)
    steps = []
    for key, field in fields.items():
        value = getattr(plugin, field.name)
        own_choices = field.metadata.get("unless", ())
        if "step" not in field.metadata or value is None or value in own_choices:
            continue
        node = written.get(key) or Node.of(value, given.place)
        kind, name = field.metadata["step"], _entry(node)["use"].text()
        if name not in (choices := registry._classes(kind)):
            raise registry._unknown(kind, name, [*own_choices, *choices], node.place)
        steps.append(Step.parse(node, registry))
    return tuple(steps)
