"""What a question is given: the user's pipeline, one time limit, one display and one Ctrl-C."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal, TypeVar

from .._answers.answer import Answer
from .._answers.progress import Reporter
from .._answers.result import Frontier, Result, StepReport, TopCuts
from .._base.errors import InputError, StepError, at, option, quoted
from .._base.yaml import Node
from .._engine.base_search import BaseSearch
from .._engine.incumbent import Incumbent
from .._engine.interrupt import StopOnInterrupt
from .._engine.rounds import Carried
from .._engine.runner import Runner
from .._engine.schedule import StepCall
from .._engine.state import Closing, RunState
from .._engine.step import Step
from .._model.problem import Problem
from .._pipelines.registry import Registry
from .._pipelines.steps import parse_step
from .._plugins.catalogue import name_of
from .._plugins.declarations import declared, method
from .._plugins.hooks import STEP_METHODS
from .._plugins.options import option_fields
from .best_cut import BestCut
from .cut_question import report
from .frontier import NonDominated
from .provenance import check_same_problem
from .resuming import started, with_saved_bound
from .scope import check_scope, refusal, stated_question, transform_of, words_for
from .top import Ranking
from .transform import Transform

MAX_TIES = 1000

_Search = TypeVar("_Search", bound=BaseSearch[Any])


class Run:
    """Solves any number of problems. Once it has `stopped`, each gets what is known at once."""

    def __init__(
        self,
        state: RunState,
        steps: Sequence[Step],
        registry: Registry,
        reporter: Reporter,
        start: Any = None,
        resumes: bool = False,
    ) -> None:
        """Private: the core makes one for each question that is asked."""
        self._state, self._steps, self._registry = state, steps, registry
        self.progress = reporter  # Its `weight(x)` and `bound(x)` update the display.
        self.settings = state.settings
        self._question: Any = None
        self._owed: Sequence[Any] = ()  # The rules that every problem must carry.
        self._has_solved = False
        self._start, self._resumes = start, resumes

    @property
    def stopped(self) -> bool:
        """Whether the time is up, or Ctrl-C was pressed."""
        return self._state.stopped

    @property
    def seconds(self) -> float:
        return self._state.seconds

    @property
    def closing(self) -> Closing:
        """A search for primitives, which stops a little after the run does."""
        return Closing(self._state)

    def solve(
        self,
        problem: Problem | Transform,
        *,
        cheapest: bool | str | None = None,
        start: Any = None,
        resume: float | None = None,
    ) -> Result:
        """The best cut, as from `bc.solve`. `resume` is a bound that is known to hold."""
        wanted = self.settings.cheapest if cheapest is None else cheapest
        if own := self._own_method(problem, "solve"):
            result: Result = own(problem, self, cheapest=wanted, start=start)
            return result
        return BestCut(*self._shared(problem), cheapest=wanted, start=start, resume=resume).ask()

    def frontier(self, problem: Problem | Transform) -> Frontier:
        if own := self._own_method(problem, "frontier"):
            frontier: Frontier = own(problem, self)
            return frontier
        return NonDominated(*self._shared(problem)).ask()

    def top(
        self, problem: Problem | Transform, k: int | Literal["ties"], *, max_ties: int = MAX_TIES
    ) -> TopCuts:
        most, ties = list_length(k, max_ties), k == "ties"
        if own := self._own_method(problem, "top"):
            cuts: TopCuts = own(problem, self, most, ties=ties)
            return cuts
        return Ranking(*self._shared(problem), most=most, ties=ties).ask()

    @contextlib.contextmanager
    def aside(self) -> Iterator[None]:
        """Solves in here stay out of the display and the trace, and seek no `minimum_budget`."""
        was_muted, self.progress.muted = self.progress.muted, True
        try:
            yield
        finally:
            self.progress.muted = was_muted

    def step(self, kind: str, given: str | Mapping[str, Any] | None = None) -> Step:
        """A step of a question's own kind: the given one, or the pipeline's, or else `auto`.

        The pipeline's is its first of that kind. One that has a namesake of that kind stands for
        it, with the options that the two share.
        """
        classes = self._registry.catalogue.classes(kind)
        for step in self._steps if given is None else ():
            if step.kind == kind:
                return step
            if step.name in classes and step.group is None:
                shared = option_fields(classes[step.name]).keys() & option_fields(type(step.plugin))
                given = {"use": step.name, "with": {k: getattr(step.plugin, k) for k in shared}}
                break
        return parse_step(Node.of(given or "auto", "solver"), self._registry.catalogue, kind)

    def perform(
        self,
        step: Step,
        incumbent: Incumbent[Any],
        search_class: type[_Search],
        work: Callable[[_Search], object],
    ) -> list[StepReport]:
        """Calls `work(search)` as that step, under its limits, and reports on it.

        If the step fails, the StepError's `result` is that report.
        """
        runner = Runner(self._state, [step], self.progress.step)
        runner.check(incumbent.problem)
        call = StepCall(
            runner.schedule, 0, self._state.clock(), step.work_on(incumbent.problem), Carried()
        )
        self._has_solved = True
        try:
            runner.perform(
                call, incumbent, lambda *_: work(search_class(self._state, incumbent, call))
            )
        except StepError as error:
            error.result = list(map(report, runner.records))
            raise
        return list(map(report, runner.records))

    def ask(self, question: Any, problem: Problem) -> Any:
        """For a question that `wraps` another: that one's answer."""
        resumed, wraps = None, getattr(question, "wraps", False)
        if self._start is not None and not wraps:
            resumed = self._start if self._resumes else None
            question, self._start = started(question, self._start, resumes=self._resumes), None
        if resumed is not None:
            with at(option("resume")):
                check_same_problem(resumed, problem, question)
        self._question = question
        if declared(question) is None and not wraps:
            self._owed = problem.all_rules
        elif not wraps:
            check_scope(question, problem)
        try:
            with StopOnInterrupt(self._state):
                answer = question.ask(problem, self)
        except (InputError, StepError):
            raise
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise StepError(f"question {name_of(question)!r} failed: {cause}") from error
        if self.progress.error:
            raise self.progress.error
        if self._owed and not self._has_solved:
            raise refusal(question, self._owed[0])
        if self._start is not None:
            raise InputError(f"a saved cut to begin from does not go with {words_for(question)}")
        if resumed is not None and isinstance(answer, Result):
            answer = with_saved_bound(answer, resumed)
        return self._stamped(answer, problem) if isinstance(answer, Answer) else answer

    def _stamped(self, answer: Answer, problem: Problem) -> Answer:
        for name, value in ("seconds", self.seconds), ("interrupted", self._state.interrupted):
            if hasattr(answer, name):
                object.__setattr__(answer, name, value)
        if getattr(answer, "proved_by", ()) is None:
            object.__setattr__(answer, "proved_by", list(self._state.provers))
        return answer if answer.problem else answer.answering(problem)

    def _own_method(self, problem: Problem | Transform, name: str) -> Callable[..., Any] | None:
        """A question that a problem's keywords state may answer by itself."""
        given = problem.given if isinstance(problem, Transform) else problem
        if not isinstance(given, Problem):
            raise InputError(f"expected a Problem, not {type(given).__name__}")
        carried = problem.problem.all_rules if isinstance(problem, Transform) else given.all_rules
        for rule in self._owed:
            if type(rule) not in map(type, carried):
                raise refusal(self._question, rule)
        self._has_solved = True
        self.progress.restart()
        if given is not problem or not given.questions:
            return None
        question = stated_question(given)
        if not ((own := method(question, name)) or method(question, "transform")):
            raise InputError(f"{words_for(question)} does not go with {option(name)}")
        return own

    def _shared(self, problem: Problem | Transform) -> tuple[Any, ...]:
        for step in self._steps:
            if step.kind not in STEP_METHODS:
                kind = step.kind.replace("_", " ")
                raise InputError(f"{step.place}: {step.name!r} is a {kind}, and finds no cuts")
        transform = problem if isinstance(problem, Transform) else transform_of(problem)
        return transform, self._state, self._steps, self.progress


def list_length(k: object, max_ties: object = MAX_TIES) -> int:
    """The most entries of a top list, from what the user gave."""
    return _count("max_ties", max_ties, "") if k == "ties" else _count("top", k, " or 'ties'")


def _count(name: str, value: object, alternative: str) -> int:
    text = str(value)
    if not (text.isdecimal() and len(text) < 19 and int(text) > 0):
        raise InputError(
            f"{name}: expected a whole number from 1{alternative}, not {quoted(value)}"
        )
    return int(text)
