"""Further budgets: on other columns of the edges, and on their number."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, ClassVar, NamedTuple

import attrs
import numpy as np

from ..._base.amounts import Amounts, check_total
from ..._base.errors import IN_COMMAND, InputError, at, quoted
from ..._base.numbers import exact, exact_argument, for_user
from ..._base.sums import Sums
from ..._base.types import Mask, Values, Vertices, read_only
from ..graph import Graph, exact_sum
from ..selection import edge_amounts
from .rule import Key, Rule, comparison


class Limit(NamedTuple):
    """The `amounts` of the cut's edges, one for each edge, add up to at most `most`."""

    name: str
    amounts: Values
    most: int


@attrs.frozen(eq=False)
class Column:
    name: str
    amounts: Amounts
    most: Decimal


def _limit(text: str) -> tuple[str, Decimal]:
    name, symbol, number = comparison(text, "NAME<=N")
    if symbol != "<=":
        raise ValueError(
            f"{quoted(text)}: a limit can only be an upper one, as in '{name}<={number}'"
        )
    return name, exact(number)


def _count(value: Any) -> Decimal:
    if (count := exact(value)).is_finite() and count != int(count):
        raise ValueError(f"expected a whole number of edges, not {quoted(value)}")
    return count


@attrs.frozen(eq=False)
class Limits(Rule):
    name = "limits"
    keywords: ClassVar = {"limits": (), "max_edges": None}
    shows = ("usage",)
    keys = (
        Key(
            "limit",
            "'NAME<=N'",
            "A further budget, on that column. Repeatable.",
            _limit,
            repeats=True,
        ),
        Key("max_edges", "K", "Cut at most K edges.", _count),
    )

    columns: tuple[Column, ...]

    @classmethod
    def of(cls, graph: Graph, given: Mapping[str, Any]) -> Limits | None:
        columns = list(_columns(graph, given["limits"]))
        if given["max_edges"] is not None:
            try:
                most = _count(given["max_edges"])
            except ValueError as error:
                raise InputError(f"max_edges: {error}") from None
            name = "cut edges" if any(column.name == "edges" for column in columns) else "edges"
            columns.append(Column(name, Amounts(read_only(np.ones(graph.m, np.int64))), most))
        return cls(tuple(columns)) if columns else None

    @classmethod
    def read(cls, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        # Of two limits on one column, the lower comes last and stays.
        limits = sorted(map(_limit, given.get("limit", ())), key=lambda pair: -pair[1])
        order = {name: None for name, _ in map(_limit, given.get("limit", ()))}
        return {"limits": order | dict(limits), "max_edges": given.get("max_edges")}

    def arguments(self) -> dict[str, Any]:
        return {"limits": tuple(Limit(c.name, c.amounts.scaled, int(c.most)) for c in self.columns)}

    def scaled(self, room: int) -> Limits:
        return Limits(tuple(_scaled(column, room) for column in self.columns))

    def contracted(self, graph: Graph, labels: Vertices, count: int) -> Limits:
        def merged(column: Column) -> Column:
            amounts = graph._with(column.amounts.scaled)._contract(count, labels).weight
            return Column(column.name, Amounts(amounts), column.most)

        return Limits(tuple(map(merged, self.columns)))

    def allows(self, graph: Graph, side: Mask) -> bool:
        usage = self.fields(graph, side)["usage"]
        return all(exact(usage[column.name]) <= column.most for column in self.columns)

    @property
    def rounded(self) -> bool:
        return any(c.amounts.decimals or c.amounts.rounded is not None for c in self.columns)

    def fields(self, graph: Graph, side: Mask) -> dict[str, Any]:
        return {"usage": self.usage(graph.cut_edges(side))}

    def usage(self, edges: Any) -> dict[str, float]:
        return {column.name: _use(column.amounts, edges) for column in self.columns}

    def parts(self) -> dict[str, Rule | None]:
        rests = {c: tuple(other for other in self.columns if other is not c) for c in self.columns}
        return {
            f"{c.name}<={for_user(c.most)}": Limits(rest) if rest else None
            for c, rest in rests.items()
        }


def _columns(graph: Graph, given: Any) -> Iterable[Column]:
    if isinstance(given, Limits):
        yield from given.columns
    elif hasattr(given, "items"):
        for name, most in given.items():
            with at("--limit" if IN_COMMAND.get() else "limits"):
                amounts = edge_amounts(graph, name)
                yield Column(name, amounts, exact_argument(name, most))
    elif isinstance(given, list | tuple) and all(isinstance(limit, Limit) for limit in given):
        for name, amounts, most in given:
            whole = Graph.from_arrays(graph.n, graph.u, graph.v, amounts, amounts).weight
            yield Column(name, Amounts(whole), exact_argument(name, most))
    elif given is not None:
        raise InputError(
            f"limits: expected a mapping such as {{'length': 100}}, not {quoted(given)}"
        )


def _scaled(column: Column, room: int) -> Column:
    """An edge that is infinite, or alone too much, gets just more than the limit."""
    amounts = column.amounts.up_to(column.most)
    barred = amounts.infinite
    room = room if barred is None else room // (1 + int(barred.sum()))
    sums = Sums.of(amounts.within(room), room)
    values, most = sums.low, min(sums.at_most(column.most), int(sums.low.sum()))
    if barred is not None and column.most.is_finite():
        values = read_only(np.where(barred, most + 1, values))
        check_total(
            exact_sum(values), f"with its infinite ones, the values of {quoted(column.name)}"
        )
    return Column(column.name, Amounts(values), Decimal(most))


def _use(amounts: Amounts, edges: Any) -> float:
    infinite = amounts.infinite is not None and amounts.infinite[edges].any()
    return math.inf if infinite else amounts.total(edges)
