"""`max_flow`: the greatest flow through edges that the budget can buy."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._answers.progress import ProgressCallback
from .._answers.result import FlowResult, is_tight, relative_gap
from .._base.errors import InputError
from .._base.numbers import unscaled
from .._base.yaml import Node
from .._engine.flow_search import FlowIncumbent, FlowSearch, start_flow
from .._engine.run import Run, StepCall
from .._engine.settings import Settings
from .._model.flow_network import Network
from .._model.problem import Problem
from .._pipelines.registry import RegistryLike, registry_for
from .._pipelines.steps import parse_step
from .._plugins.catalogue import Catalogue
from .question import Question, checked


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
    or a mapping with `use` and `with`; by default it is `auto`.
    """
    known = registry_for(registry)
    written = Node.of(_default_solver(known._catalogue) if solver is None else solver, "solver")
    step = parse_step(written, known._catalogue, "flow_solver")
    settings = Settings.of({}, time_limit=time_limit, gap=gap, seed=seed, threads=threads)
    return _GreatestFlow(checked(problem), Run([step], settings, known), progress).ask()


def _default_solver(catalogue: Catalogue) -> str:
    names = list(catalogue.classes("flow_solver"))
    if "auto" in names:
        return "auto"
    # Others' names have a dot, and installing one must not change what a script does.
    names = [name for name in names if "." not in name] or names
    if len(names) != 1:
        advice = f"name one of {', '.join(names)}" if names else "no plugin offers one"
        raise InputError(f"there is no default flow solver: {advice}")
    return names[0]


class _GreatestFlow(Question[FlowResult]):
    def __init__(self, problem: Problem, run: Run, progress: ProgressCallback) -> None:
        super().__init__(problem, run, progress)
        self._network = Network(problem)
        self._found = found = FlowIncumbent(self._network, run.settings.gap)
        found.on_best = lambda _: self.reporter.weight(unscaled(found.sure.value, run.decimals[0]))
        found.on_bound = lambda bound: self.reporter.bound(unscaled(bound, run.decimals[0]))

    def begin(self) -> None:
        self.runner.check(self._network.plain)
        call = StepCall(self.run.schedule, 0, self.run.clock())
        self.runner.perform(call, self._found, self._solve)

    def _solve(self, call: StepCall, found: FlowIncumbent) -> None:
        search = FlowSearch(self.run, found, call)
        start_flow(self._network, search)
        call.step.plugin.max_flow(found.problem, search)

    def answer(self, *, proofs: bool) -> FlowResult:
        network, found, decimals = self._network, self._found, self.run.decimals[0]
        graph, flow, bound = (
            network.problem.graph,
            found.sure,
            found.bound if proofs else network.limit,
        )
        used = np.flatnonzero(flow.along)
        edges = graph._describe(network.original[used])
        for edge, amount in zip(edges, flow.along[used].tolist(), strict=True):
            start, end = (edge["source"], edge["target"])[:: 1 if amount > 0 else -1]
            edge.update(flow=unscaled(abs(amount), decimals), flow_from=start, flow_to=end)
        return FlowResult(
            status="optimal"
            if found.cutoff == bound and is_tight(flow.value, bound)
            else "feasible",
            budget=network.problem.budget,
            value=unscaled(flow.value, decimals),
            cost=network.cost(used),
            bound=unscaled(bound, decimals),
            gap=relative_gap(flow.value, bound),
            edges=edges,
            unit=graph._unit,
            labels=graph._label_of,
            **self.run_fields(),
        )
