"""The state that a flow solver works on: the best flow, the best bound and the clock."""

from __future__ import annotations

import operator
from collections.abc import Iterable

import attrs
import numpy as np

from . import _flow_kernels
from ._amounts import Indices
from ._errors import StepError
from ._flow_network import Network
from ._numbers import unscaled
from ._progress import Reporter
from ._run import Run
from ._types import Mask, Values, read_only


@attrs.frozen(eq=False)
class Flow:
    """A maximum flow through some edges, and the source's side of a cut of them that it fills.

    `along[e]` runs from `u[e]` to `v[e]`, or the other way if it is negative.
    """

    value: int
    along: Values
    side: Mask


class FlowSearch:
    """What a flow solver may read and report. Every flow is computed here, and only here kept."""

    def __init__(self, network: Network, run: Run, reporter: Reporter) -> None:
        """Private: the core makes searches."""
        graph = network.plain.graph
        self._network = network
        self._run = run
        self._reporter = reporter
        self._poll_seconds = run.poll_seconds
        nothing = read_only(np.zeros(graph.m, np.int64))
        self._best = self._sure = Flow(0, nothing, np.arange(graph.n) == network.source)
        self._bound = network.limit

    @property
    def best(self) -> Flow:
        return self._best

    @property
    def cutoff(self) -> int:
        """The value that a flow must beat to be of use."""
        return self._best.value

    @property
    def bound(self) -> int:
        return self._bound

    @property
    def seed(self) -> int:
        return self._run.seed

    @property
    def threads(self) -> int:
        return self._run.threads

    @property
    def time_left(self) -> float:
        return max(0.0, self._run.deadline - self._run.clock())

    @property
    def stopped(self) -> bool:
        """Whether the solver should return: time is up, the user interrupted, or all is proved."""
        return self._run.stopped or self._bound - self.cutoff <= self._run.gap * self._bound

    def offer(self, edges: Iterable[int] | Mask) -> Flow | None:
        """Proposes edge numbers, or a boolean mask, to buy.

        Returns their flow, or None if they cost too much or the search stopped meanwhile.
        """
        network = self._network
        chosen = _edge_numbers(edges, network.plain.graph.m)
        if not network.affords(chosen):
            return None
        flow = sure = self._flow(chosen, network.plain.graph.weight)
        if flow and flow.value > self.cutoff and network.problem.graph._weights.unit:
            sure = self._flow(chosen, network.sure_capacity)
        with self._run.lock:
            if flow and sure and flow.value > self.cutoff:
                self._best, self._sure = flow, sure
                self._check_bound()
                self._reporter.weight(unscaled(sure.value, self._run.decimals[0]))
        return flow

    def prove(self, bound: int) -> None:
        """Reports that no affordable edges carry more than the bound."""
        with self._run.lock:
            self._bound = min(self._bound, operator.index(bound))
            self._check_bound()
            self._reporter.bound(self._bound)

    def prove_exhausted(self) -> None:
        """Reports that no affordable edges carry more than `cutoff`."""
        self.prove(self.cutoff)

    def _start(self) -> None:
        """The flow with no budget is a bound, and the cheapest path is a first answer."""
        graph = self._network.plain.graph
        edges = np.arange(graph.m)
        if free := self._flow(edges, graph.weight):
            self.prove(free.value)
            self.offer(free.along != 0)
        if not self.stopped:
            path = self._network.cheapest_path(edges, graph.cost.tolist(), lambda: self.stopped)
            if path is not None:
                self.offer(path)

    def _flow(self, edges: Indices, capacity: Values) -> Flow | None:
        network = self._network
        part = network.part(edges, capacity)
        found = _flow_kernels.maximum_flow(
            part, network.source, network.target, network.limit, self
        )
        if found is None:
            return None
        value, along_part, side = found
        along = np.zeros(len(capacity), np.int64)
        along[edges] = along_part
        return Flow(value, read_only(along), side)

    def _check_bound(self) -> None:
        if self._bound < self.cutoff:
            raise StepError(
                f"the flow solver claimed a bound of {self._bound},"
                f" but affordable edges carry {self.cutoff}"
            )


def _edge_numbers(edges: Iterable[int] | Mask, m: int) -> Indices:
    array = edges if isinstance(edges, np.ndarray) else np.array(list(edges))
    if array.dtype == np.bool_:
        if array.shape != (m,):
            raise ValueError(f"a mask needs one entry for each of the {m} edges")
        return np.flatnonzero(array)
    if array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= m):
        raise ValueError(f"edges are numbered from 0 to {m - 1}")
    return np.unique(array.astype(np.int64))
