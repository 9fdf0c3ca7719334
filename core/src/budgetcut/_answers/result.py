"""The answers, in the user's own names and units."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Self

import attrs

from .._base.types import Sense, Status
from .._model.problem import Problem
from .._model.quadratic import Pole
from . import frames, summary
from .json import as_data


class Displayed:
    """Prints as a short summary, and shows as a table in a notebook."""

    # These are no fields, so that they are neither compared, copied nor pickled.
    __slots__ = ("_asked", "_details")

    @property
    def _problem(self) -> Problem | None:
        """As the user stated it."""
        return getattr(self, "_asked", None)

    def _answering(self, problem: Problem) -> Self:
        for answer in self, *getattr(self, "_results", ()):
            object.__setattr__(answer, "_asked", problem)
        return self

    def _summary(self) -> summary.Summary:
        raise NotImplementedError

    def _table(self) -> frames.Table:
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """What the answer's JSON holds, as dicts, lists, numbers and text."""
        return as_data(self)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each edge, removed vertex, or entry of a list."""
        return frames.data_frame(*self._table())

    def __str__(self) -> str:
        return self._summary().as_text()

    def _repr_html_(self) -> str:
        return self._summary().as_html()

    def plot(self, ax: Any = None, **options: Any) -> Any:
        """Draws on matplotlib's axes, by default new ones, and returns them. See `write`."""
        from .._writing.write import draw

        return draw(self, ax, options)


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
class Result(Displayed):
    """`optimal` and `infeasible` are proofs; `feasible` and `unknown` mean that there is none."""

    status: Status
    sense: Sense = attrs.field(repr=False)
    budget: float = attrs.field(repr=False)
    weight: float | None = None
    cost: float | None = None
    bound: float | None = None
    gap: float | None = None
    sides: tuple[list[Hashable], list[Hashable]] | None = attrs.field(default=None, repr=False)
    pieces: tuple[int, int] | None = attrs.field(default=None, repr=False)
    side_weights: tuple[float, float] | None = attrs.field(default=None, repr=False)
    side_sums: dict[str, tuple[float, float]] | None = attrs.field(default=None, repr=False)
    usage: dict[str, float] | None = attrs.field(default=None, repr=False)
    edges: list[dict[str, Any]] = attrs.field(factory=list, repr=False)
    removed_vertices: list[Hashable] | None = attrs.field(default=None, repr=False)
    value: float | None = attrs.field(default=None, repr=False)
    value_before: float | None = attrs.field(default=None, repr=False)
    bottleneck: list[dict[str, Any]] | None = attrs.field(default=None, repr=False)
    cheapest: bool | None = attrs.field(default=None, repr=False)
    minimum_budget: float | None = attrs.field(default=None, repr=False)
    rules_in_the_way: list[str] | None = attrs.field(default=None, repr=False)
    reason: str | None = attrs.field(default=None, repr=False)
    unit: float | None = attrs.field(default=None, repr=False)
    seconds: float = 0.0
    seconds_to_best: float | None = attrs.field(default=None, repr=False)
    interrupted: bool = attrs.field(default=False, repr=False)
    steps: list[StepReport] = attrs.field(factory=list, repr=False)
    _hint: str | None = attrs.field(default=None, repr=False, eq=False)
    _no_cut_exists: bool = attrs.field(default=False, repr=False)
    _labels: Mapping[Hashable, str] | None = attrs.field(default=None, repr=False, eq=False)

    _summary = summary.of_cut
    _table = frames.of_cut

    @property
    def assignment(self) -> dict[Hashable, int] | None:
        """For a problem from `from_qubo` or `from_ising`: each variable's value."""
        first, second = self.sides or ([None], [None])
        if not (isinstance(one := first[0], Pole) and isinstance(other := second[0], Pole)):
            return None
        return dict.fromkeys(one.variables, other.value) | dict.fromkeys(first[1:], one.value)

    @property
    def objective(self) -> float | None:
        """The weight, which for those problems is the function's value."""
        return self.weight

    def _defer(self, details: Callable[[], dict[str, Any]], names: Iterable[str]) -> Result:
        """A list may hold a great many cuts, so their long fields are made when they are read."""
        object.__setattr__(self, "_details", details)
        for name in names:
            object.__delattr__(self, name)
        return self

    def _fields(self) -> dict[str, Any]:
        """Every field, without keeping the long ones."""
        details: dict[str, Any] = getattr(self, "_details", dict)()
        names = (field.name for field in attrs.fields(Result))
        return {name: details[name] if name in details else getattr(self, name) for name in names}

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name not in attrs.fields_dict(Result):
                raise AttributeError(
                    f"'Result' object has no attribute {name!r}", name=name, obj=self
                )
            for key, value in self._details().items():
                object.__setattr__(self, key, value)
            return object.__getattribute__(self, name)


@attrs.frozen(kw_only=True)
class FlowResult(Displayed):
    """`optimal` or `feasible`. Each edge in use carries `flow` from `flow_from` to `flow_to`."""

    status: Status
    budget: float = attrs.field(repr=False)
    value: float
    cost: float
    bound: float
    gap: float | None
    edges: list[dict[str, Any]] = attrs.field(repr=False)
    unit: float | None = attrs.field(repr=False)
    seconds: float
    interrupted: bool = attrs.field(repr=False)
    steps: list[StepReport] = attrs.field(factory=list, repr=False)
    _labels: Mapping[Hashable, str] | None = attrs.field(default=None, repr=False, eq=False)

    _summary = summary.of_flow
    _table = frames.of_flow


@attrs.frozen(kw_only=True)
class CutList(Displayed):
    complete: bool
    seconds: float
    interrupted: bool = attrs.field(repr=False)
    steps: list[StepReport] = attrs.field(repr=False)

    _table = frames.of_list

    @property
    def _results(self) -> list[Result]:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __getitem__(self, index: int) -> Result:
        return self._results[index]


@attrs.frozen(kw_only=True)
class Frontier(CutList):
    """Non-dominated cuts by rising cost. `complete` is the proof that these are all of them."""

    frontier: list[Result]

    @property
    def _results(self) -> list[Result]:
        return self.frontier

    def _summary(self) -> summary.Summary:
        return summary.of_list(self, "frontier")


@attrs.frozen(kw_only=True)
class TopCuts(CutList):
    """Affordable cuts, best first. `complete` is the proof that none that belongs is missing."""

    cuts: list[Result]

    @property
    def _results(self) -> list[Result]:
        return self.cuts

    def _summary(self) -> summary.Summary:
        return summary.of_list(self, "best cuts")


def relative_gap(weight: float | None, bound: float | None) -> float | None:
    if weight is None or bound is None:
        return None
    return abs(weight - bound) / max(abs(weight), abs(bound)) if weight != bound else 0.0


def is_tight(weight: float | None, bound: float | None) -> bool:
    """Whether what rounding leaves between a weight and its bound is too small to see."""
    return (gap := relative_gap(weight, bound)) is not None and gap <= 1e-9
