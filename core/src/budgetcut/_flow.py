"""`max_flow`: the greatest flow through edges that the budget can buy."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

import attrs
import numpy as np

from ._errors import InputError, StepError
from ._flow_network import Network
from ._flow_search import FlowSearch
from ._interrupt import StopOnInterrupt
from ._numbers import unscaled
from ._options import configure
from ._problem import Problem
from ._progress import ProgressCallback, Reporter
from ._registry import Registry, RegistryLike, registry_for
from ._result import Displayed, relative_gap
from ._run import Run
from ._settings import Settings
from ._types import Status
from ._yaml import Node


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
    _labels: Mapping[Hashable, str] | None = attrs.field(default=None, repr=False, eq=False)


def max_flow(
    problem: Problem,
    solver: str | Mapping[str, Any] | None = None,
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> FlowResult:
    """Buys edges within the budget, for the greatest flow from the source to the target.

    Weights are capacities, and the problem's sense is ignored. `solver` is a flow solver's name,
    or a mapping with `use` and `with`; it may be left out if only one is registered.
    """
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {type(problem).__name__}")
    known = registry_for(registry)
    name, plugin = _configured(solver, known)
    settings = Settings.of(None, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    run = Run(known, (), settings)
    network = Network(problem)
    run.decimals = problem.graph._weights.decimals, problem.graph._costs.decimals
    reporter = Reporter(progress, run)
    reporter.step(name)
    search = FlowSearch(network, run, reporter)
    try:
        with StopOnInterrupt(run):
            search._start()
            _call(name, plugin, network.plain, search)
    except KeyboardInterrupt:
        run.interrupted = True
    except StepError as error:
        error.result = _result(network, search, network.limit, run)
        raise
    if reporter.error:
        raise reporter.error
    return _result(network, search, search.bound, run)


def _configured(solver: str | Mapping[str, Any] | None, registry: Registry) -> tuple[str, Any]:
    if solver is None:
        solver = _default_solver(registry)
    node = Node.of(solver if isinstance(solver, Mapping) else {"use": solver}, "solver")
    entry = node.mapping("key", ("use", "with"))
    if "use" not in entry:
        raise node.error("a flow solver needs 'use: NAME'")
    name = entry["use"].text()
    claim = registry._claim("flow_solver", name, "solver")
    return name, configure(name, claim.cls, entry.get("with", Node(None, node.place)))


def _default_solver(registry: Registry) -> str:
    names = list(registry._classes("flow_solver"))
    # Others' names have a dot, and installing one must not change what a script does.
    names = [name for name in names if "." not in name] or names
    if len(names) != 1:
        advice = f"name one of {', '.join(names)}" if names else "no plugin offers one"
        raise InputError(f"there is no default flow solver: {advice}")
    return names[0]


def _call(name: str, plugin: Any, problem: Problem, search: FlowSearch) -> None:
    try:
        plugin.max_flow(problem, search)
    except StepError:
        raise
    except (Exception, SystemExit) as error:
        raise StepError(f"flow solver {name!r} failed: {type(error).__name__}: {error}") from error


def _result(network: Network, search: FlowSearch, bound: int, run: Run) -> FlowResult:
    graph, flow = network.problem.graph, search._sure
    decimals = graph._weights.decimals
    used = np.flatnonzero(flow.along)
    edges = graph._describe(network.original[used])
    for edge, amount in zip(edges, flow.along[used].tolist(), strict=True):
        start, end = ("source", "target") if amount > 0 else ("target", "source")
        edge.update(flow=unscaled(abs(amount), decimals), flow_from=edge[start], flow_to=edge[end])
    return FlowResult(
        status="optimal" if search.cutoff == bound else "feasible",
        budget=network.problem.budget,
        value=unscaled(flow.value, decimals),
        cost=network.cost(used),
        bound=unscaled(bound, decimals),
        gap=relative_gap(flow.value, bound),
        edges=edges,
        unit=graph._unit,
        seconds=run.seconds,
        interrupted=run.interrupted,
        labels=graph._label_of,
    )
