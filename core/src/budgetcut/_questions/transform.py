"""Another problem, and the way back from its cuts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import compress
from typing import Any, ClassVar

import numpy as np

from .._answers.presentation import Presentation
from .._answers.result import Result
from .._base.errors import InputError, quoted
from .._base.types import Mask
from .._engine.state import Closing
from .._model.cut import as_mask, count_pieces, reachable
from .._model.problem import Problem
from .._model.selection import chosen_vertices


class Transform:
    """`problem` is an ordinary one whose cuts, weights and costs stand for those of `given`.

    A `side` is the first side of a cut of `problem`. This base class changes nothing. Where a
    method gets a `search`, that is for primitives, and stops a little after the run does.
    """

    presentation: Presentation = Presentation()
    # Whether a cut stands just for its edges, whose ends lie on one side once they are spared. A
    # top list then holds only the cuts that `improved` leaves as they are.
    lists_minimal_cuts: ClassVar[bool] = False

    def __init__(self, given: Problem, problem: Problem | None = None) -> None:
        self.given, self.problem = given, problem or given

    def prepare(self, search: Closing) -> Mask | None:
        """Called before the steps run. It may return a side to start from."""
        return None

    def improved(self, side: Mask, search: Closing, *, undominated: bool) -> Mask:
        """A cut that is no heavier and no dearer, and has no needless part.

        If `undominated`, it is proved that none is lighter, or as light and cheaper.
        """
        return side

    def fields(self, side: Mask, weight: float) -> dict[str, Any]:
        """The result's description of the cut, with any further fields."""
        graph = self.problem.oriented_graph
        return {
            "sides": tuple(list(compress(graph.names, own.tobytes())) for own in (side, ~side)),
            "edges": graph.edge_records(graph.cut_edges(side)),
            "pieces": count_pieces(graph, side),
            **self.problem.rule_fields(side),
        }

    def fields_without_a_cut(self, status: str) -> dict[str, Any]:
        graph, (sources, targets) = self.problem.oriented_graph, self.problem.terminal_masks()
        uncuttable = graph.weights.is_infinite() | graph.costs.is_infinite()
        tails, heads, edges = graph.arcs(np.flatnonzero(uncuttable))
        last = edges[reachable(tails, heads, sources)[tails] & targets[heads] & ~targets[tails]]
        if status != "infeasible" or not len(last):
            return {}
        [edge] = graph.edge_records(last[:1])
        ends = f"{quoted(edge['source'])} - {quoted(edge['target'])}"
        return {"reason": f"edges of weight or cost inf, such as {ends}, join the terminals"}

    def side_of(self, given: Any) -> Mask:
        """The side that a user means, in `evaluate` or as a `start`."""
        graph = self.problem.graph
        if isinstance(given, Result):  # The graph may have lost vertices since, or gained some.
            first = given.sides[0] if given.sides else ()
            known = (graph.find(name) for name in first)
            texts = {str(name) for name in first if graph.find(name) is None}  # As JSON holds some.
            spelled = (x for x, name in enumerate(graph.names) if texts and str(name) in texts)
            return as_mask([x for x in (*known, *spelled) if x is not None], graph.n)
        if isinstance(given, str | bytes) or not isinstance(given, Iterable):
            raise InputError(
                f"expected the vertices of one side, such as ['a', 'b'], not {quoted(given)}"
            )
        side = as_mask(graph.numbers(chosen_vertices(graph, given)), graph.n)
        if not side.any():
            raise InputError("the set of vertices is empty")
        if side.all():
            raise InputError(f"the side holds all {graph.n} vertices, so nothing is cut")
        return side

    def faults(self, side: Mask) -> Iterator[str]:
        """Why such a side is no cut at all, whatever the budget and the rules."""
        sources, targets = self.problem.terminal_masks()
        for role, wrong, place in (
            ("source", sources & ~side, "second"),
            ("target", targets & side, "first"),
        ):
            if count := int(np.count_nonzero(wrong)):
                name = quoted(self.problem.graph.names[int(wrong.argmax())])
                more = f" (and {count - 1} more)" * (count > 1)
                yield f"the {role} {name}{more} is on the {place} side"
        if side.all() or not side.any():
            yield "one of its sides is empty"
