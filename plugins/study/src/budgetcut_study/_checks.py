"""Finds the mistakes that need a graph, before any run is made."""

from __future__ import annotations

import itertools

import budgetcut as bc

from ._run import Question, Run


def check_graphs(runs: list[Run], registry: bc.Registry) -> None:
    """Reads each file once, so that a misspelt column or vertex is not a thousand failed rows."""
    idle = bc.Registry(plugins=[_Hooks()])
    firsts: dict[str, str] = {}  # One graph stands for all those of a generator's entry.

    def is_checked(q: Question) -> bool:
        stands_in = firsts.setdefault(q.graph.place, q.graph.name) == q.graph.name
        return bool(q.graph.files or (stands_in and q.stated))

    questions = filter(is_checked, dict.fromkeys(run.question for run in runs))
    for (source, directed), group in itertools.groupby(questions, lambda q: (q.graph, q.directed)):
        try:
            graph = source.load(registry, directed)
            for question in {(q.sense, q.source, q.target, q.stated): q for q in group}.values():
                problem = question.problem(graph, None)
                problem.features  # noqa: B018 (This reads the rules.)
                if question.interdict or question.on_vertices:
                    question.ask(problem, pipeline="study.idle", registry=idle, time_limit=0)
        except bc.InputError as error:
            name = "" if source.name in str(error) else f"{source.name}: "
            raise bc.InputError(f"{source.place}: {name}{error}") from None


@bc.handles("rules", "directed", "signed")
class _Idle:
    """Does nothing, so that a question is only checked."""

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        pass


class _Hooks:
    @bc.hookimpl
    def budgetcut_solvers(self) -> dict[str, type]:
        return {"study.idle": _Idle}
