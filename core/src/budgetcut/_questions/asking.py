"""The functions that ask a question from Python."""

import os
import time
from collections.abc import Mapping
from typing import Any, Literal

from .._answers.answer import Answer
from .._answers.history import History
from .._answers.progress import ProgressCallback, Reporter
from .._answers.result import Frontier, Result, TopCuts
from .._answers.saved import saved
from .._base.errors import InputError, StepError, option, unknown
from .._base.yaml import Node
from .._engine.settings import Settings
from .._engine.state import RunState
from .._model.problem import Problem
from .._pipelines.pipeline import Pipeline
from .._pipelines.registry import PipelineLike, RegistryLike, registry_for
from .._plugins.catalogue import checked
from .._plugins.declarations import method
from . import provenance
from .evaluate import evaluate, given_side
from .run import MAX_TIES, Run
from .scope import stated_question, transform_of
from .standard import BestCutQuestion, FrontierQuestion, TopQuestion


def ask(
    problem: Problem,
    question: Any,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
    cheapest: bool | None = None,
    start: Any = None,
    resume: Any = None,
    certify: bool = False,
    **options: Any,
) -> Any:
    """Asks a question, given as an object, as `{use, with}`, or by name with its `options`.

    The other arguments are those of `solve`.
    """
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {type(problem).__name__}")
    known = registry_for(registry)
    if isinstance(question, str):
        question = known.catalogue.build("question", Node.of({question: options}, "ask"))
    elif options:
        raise unknown("keyword", min(options), ask.__kwdefaults__ or {}, "ask")
    elif isinstance(question, Mapping):
        question = known.catalogue.build("question", Node.of(question, "ask"))
    else:
        checked("question", question, "ask")
    if certify:
        question = known.catalogue.claim("question", "certify", "certify").cls(question=question)
    if start is not None and resume is not None:
        raise InputError(f"give either {option('start')} or {option('resume')}")
    # Other text is a mistake for a collection of vertices.
    if not isinstance(start, str) or start.lower().endswith(".json"):
        start = saved(start if resume is None else resume)
    compiled = Pipeline() if pipeline is None else known.compiled(pipeline)
    limits = {"time_limit": time_limit, "gap": gap, "seed": seed, "threads": threads}
    state = RunState(Settings.of(compiled.settings, **limits, cheapest=cheapest), known)
    reporter, started = Reporter(progress, state), time.process_time()

    def recorded(answer: Any) -> Any:
        seconds, began = time.process_time() - started, start is not None

        def origin() -> dict[str, Any]:
            name = pipeline if isinstance(pipeline, str | os.PathLike) else None
            run = provenance.of_run(name, compiled, state.settings)
            further = {"from_a_start": began, "processor_seconds": round(seconds, 6)}
            return provenance.of_problem(problem, question) | run | further

        return _with_history(answer, History(origin, reporter.trace))

    run = Run(state, compiled.steps, known, reporter, start, resume is not None)
    try:
        return recorded(run.ask(question, problem))
    except StepError as error:
        recorded(error.result)
        raise


def solve(
    problem: Problem,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
    cheapest: bool | None = None,
    start: Any = None,
    resume: Any = None,
    certify: bool = False,
) -> Result:
    """Runs a pipeline: a name, a YAML file, or the list or dict that one would hold.

    Such a list may also hold steps as objects. At the time limit or on Ctrl-C it returns the best
    cut and bound so far. It raises InputError before anything runs, and StepError if a step fails.
    `cheapest` goes on to prove that no optimal cut costs less. `start` is a cut to begin from, as
    in `Problem.evaluate`, or a result or its file. `resume` takes the bound of such a result too.
    `certify` adds a proof that `verify` can check.
    """
    result: Result = ask(problem, BestCutQuestion(), pipeline, **_keywords(solve, locals()))
    return result


def frontier(
    problem: Problem,
    pipeline: PipelineLike = "auto",
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> Frontier:
    """Every non-dominated (cost, weight) pair up to the budget, with a cut. Options as `solve`."""
    points: Frontier = ask(problem, FrontierQuestion(), pipeline, **_keywords(frontier, locals()))
    return points


def top(
    problem: Problem,
    k: int | Literal["ties"],
    pipeline: PipelineLike = "auto",
    *,
    max_ties: int = MAX_TIES,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    registry: RegistryLike = None,
    progress: ProgressCallback = None,
) -> TopCuts:
    """The `k` best affordable cuts, or with "ties" up to `max_ties` optimal ones.

    The other options are those of `solve`.
    """
    options = _keywords(top, locals())
    cuts: TopCuts = ask(problem, TopQuestion(k, options.pop("max_ties")), pipeline, **options)
    return cuts


def interdict(problem: Problem, frontier: bool = False, **options: Any) -> Any:
    """Removes edges, or vertices, within the budget, so that the least flow is left.

    Weights are capacities. The answer is a `Result`, or with `frontier` the `Frontier` of flow
    against budget. `protect` and `protect_cost` ask what to protect, `top` lists the worst attacks,
    and `evaluate` takes a failure of your own. The other options are those of `solve`, and
    `pipeline` is one of them.
    """
    if frontier not in (True, False):
        raise InputError("frontier: expected True or False; give a pipeline as pipeline=...")
    return ask(problem, "interdiction", frontier=frontier, **options)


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
) -> Any:
    """Buys edges within the budget for the greatest flow, and returns a `FlowResult`.

    Weights are capacities, and the problem's sense is ignored. `solver` is a flow solver's name,
    or a mapping with `use` and `with`; by default it is `auto`.
    """
    return ask(problem, "flow", None, solver=solver, **_keywords(max_flow, locals()))


def verify(result: Any, problem: Problem, **options: Any) -> Any:
    """Checks an answer, or its file, against the problem, and its certificate if it has one.

    It solves nothing, and raises InputError if the answer is wrong. The `Verdict` that it returns
    says what was checked. `time_limit` and `registry` are as in `solve`.
    """
    catalogue = registry_for(options.get("registry")).catalogue
    return ask(problem, catalogue.claim("question", "verify", "").cls(result), None, **options)


def evaluate_side(problem: Problem, side: Any) -> Result:
    """What `Problem.evaluate` does."""
    if problem.questions and (own := method(stated_question(problem), "evaluate")):
        result: Result = own(problem, side)
    else:
        transform = transform_of(problem)
        result = evaluate(transform, given_side(transform, side, "evaluate"))
    _with_history(result, History(lambda: provenance.of_problem(problem, BestCutQuestion())))
    return result


def _with_history(answer: Any, history: History) -> Any:
    for own in (answer, *answer.entries) if isinstance(answer, Answer) else ():
        object.__setattr__(own, "history", history)
    return answer


def _keywords(function: Any, values: Mapping[str, Any]) -> dict[str, Any]:
    """The function's keyword-only arguments, which each signature spells out for its readers."""
    return {name: values[name] for name in function.__kwdefaults__}
