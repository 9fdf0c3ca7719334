"""A vertex attribute, which may be negative, adds up to within a range on each side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import attrs
import numpy as np

from ..._base.amounts import Amounts
from ..._base.errors import InputError, option, quoted
from ..._base.numbers import EXACT, exact, exact_argument, for_user, signed
from ..._base.sums import Sums
from ..._base.types import Mask, Values, Vertices
from ..graph import Graph
from ..selection import side_totals, summed_by, vertex_amounts
from .rule import Key, Rule, comparison

_ANY = Decimal("inf")


class SideSum(NamedTuple):
    """On each side the `amounts`, one for each vertex, add up to from `least` to `most`."""

    name: str
    amounts: Values
    least: int
    most: int


@attrs.frozen(eq=False, slots=False)
class _Range:
    name: str
    amounts: Amounts
    least: Decimal
    most: Decimal

    @cached_property
    def sums(self) -> Sums:
        return Sums.of(self.amounts)

    def __str__(self) -> str:
        ends = (">=", self.least), ("<=", self.most)
        return " and ".join(f"{self.name}{s}{for_user(n)}" for s, n in ends if n.is_finite())


def _test(text: str) -> tuple[str, Decimal, Decimal]:
    name, symbol, written = comparison(text, "NAME>=N' or 'NAME<=N")
    number = signed(written)
    return name, number if symbol != "<=" else -_ANY, number if symbol != ">=" else _ANY


@attrs.frozen(eq=False)
class SideSums(Rule):
    name = "each_side"
    keywords: ClassVar = {"each_side": (), "balance": None, "tolerance": None}
    shows = ("side_sums",)
    keys = (
        Key(
            "each_side",
            "TEST",
            "A vertex attribute's sum on each side, as in 'load>=50'. Repeatable.",
            _test,
            repeats=True,
        ),
        Key(
            "balance",
            "NAME",
            "Each side has about half of this vertex attribute.",
            needs="tolerance",
        ),
        Key(
            "tolerance",
            "N",
            "How far from half --balance lets each side be.",
            exact,
            needs="balance",
        ),
    )

    ranges: tuple[_Range, ...]

    @classmethod
    def of(cls, graph: Graph, given: Mapping[str, Any]) -> SideSums | None:
        ranges: dict[str, _Range] = {}
        for own in (*_ranges(graph, given["each_side"]), *_balance(graph, given)):
            other = ranges.get(own.name, own)
            ends = max(own.least, other.least), min(own.most, other.most)
            ranges[own.name] = both = _Range(own.name, own.amounts, *ends)
            # A step's range may be empty for lack of a whole number, and then admits no cut.
            is_empty = both.least > both.most or _ANY in (both.least, -both.most)
            if is_empty and not _are_plain(given["each_side"]):
                raise InputError(
                    f"{option('each_side')}: the range for {quoted(own.name)} is empty:"
                    f" it is from {both.least} to {both.most}"
                )
        return cls(tuple(ranges.values())) if ranges else None

    @classmethod
    def read(cls, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        ranges: dict[str, tuple[Decimal, Decimal]] = {}
        for name, least, most in map(_test, given.get("each_side", ())):
            low, high = ranges.get(name, (least, most))
            ranges[name] = max(low, least), min(high, most)
        return super().read(graph, given) | {"each_side": ranges}

    def arguments(self) -> dict[str, Any]:
        sums = (SideSum(r.name, r.amounts.scaled, int(r.least), int(r.most)) for r in self.ranges)
        return {"each_side": tuple(sums)}

    def scaled(self, room: int) -> SideSums:
        return SideSums(tuple(map(_scaled, self.ranges)))

    def contracted(self, graph: Graph, labels: Vertices, count: int) -> SideSums:
        return SideSums(
            tuple(attrs.evolve(r, amounts=summed_by(labels, r.amounts, count)) for r in self.ranges)
        )

    def allows(self, graph: Graph, side: Mask) -> bool:
        totals = ((r, total) for r in self.ranges for total in side_totals(r.amounts, side))
        return all(r.least <= signed(total) <= r.most for r, total in totals)

    @property
    def rounded(self) -> bool:
        return not all(own.sums.exact for own in self.ranges)

    def fields(self, graph: Graph, side: Mask) -> dict[str, Any]:
        return {"side_sums": {own.name: side_totals(own.amounts, side) for own in self.ranges}}

    def parts(self) -> dict[str, Rule | None]:
        rests = {r: tuple(other for other in self.ranges if other is not r) for r in self.ranges}
        return {f"{r} on each side": SideSums(rest) if rest else None for r, rest in rests.items()}


def _are_plain(given: Any) -> bool:
    return isinstance(given, list | tuple) and {type(own) for own in given} == {SideSum}


def _ranges(graph: Graph, given: Any) -> Iterator[_Range]:
    if hasattr(given, "items"):
        entries = [(name, name, ends) for name, ends in given.items()]
    elif _are_plain(given):
        entries = [(own.name, own.amounts, (own.least, own.most)) for own in given]
    elif given is None or (isinstance(given, list | tuple) and not given):
        return
    else:
        raise InputError(
            f"each_side: expected a mapping such as {{'load': (10, None)}}, not {quoted(given)}"
        )
    for name, values, ends in entries:
        if not isinstance(ends, list | tuple) or len(ends) != 2:
            raise InputError(f"each_side: {quoted(name)} needs (least, most), not {quoted(ends)}")
        try:
            least, most = (
                end if n is None else signed(n) for n, end in zip(ends, (-_ANY, _ANY), strict=True)
            )
        except ValueError as error:
            raise InputError(f"each_side: {quoted(name)}: {error}") from None
        yield _Range(
            name, vertex_amounts(graph, values, option("each_side"), signed=True), least, most
        )


def _balance(graph: Graph, given: Mapping[str, Any]) -> Iterator[_Range]:
    values, tolerance = given["balance"], given["tolerance"]
    if (values is None) != (tolerance is None):
        raise InputError(f"{option('balance')} and {option('tolerance')} go together")
    if values is not None:
        amounts = vertex_amounts(graph, values, option("balance"), signed=True)
        half = EXACT.multiply(signed(amounts.total(np.arange(graph.n))), Decimal("0.5"))
        leeway = exact_argument("tolerance", tolerance)
        name = values if isinstance(values, str) else "balance"
        yield _Range(name, amounts, EXACT.subtract(half, leeway), EXACT.add(half, leeway))


def _scaled(own: _Range) -> _Range:
    sums = own.sums
    # The values are rounded down, so a side may seem smaller by all that they lost.
    least = sums.at_least(own.least) - int((sums.high - sums.low).sum())
    reach = int(np.abs(sums.low).sum())
    ends = min(max(least, -reach), reach + 1), max(min(sums.at_most(own.most), reach), -reach - 1)
    return _Range(own.name, Amounts(sums.low), *map(Decimal, ends))
