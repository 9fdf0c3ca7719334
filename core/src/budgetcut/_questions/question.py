"""What all questions have in common: starting and ending a run."""

from typing import Any, Generic, TypeVar

from .._answers.progress import ProgressCallback, Reporter
from .._answers.result import Displayed
from .._answers.translator import report
from .._base.errors import InputError, StepError
from .._engine.interrupt import StopOnInterrupt
from .._engine.run import Run
from .._engine.runner import Runner
from .._engine.settings import Settings
from .._model.problem import Problem
from .._model.scaling import Scaled, plain_form
from .._pipelines.registry import PipelineLike, RegistryLike, registry_for
from .rewriting import Rewriting
from .vertex_cuts import VertexCuts

_Answer = TypeVar("_Answer", bound=Displayed)


def new_run(pipeline: PipelineLike, registry: RegistryLike, **settings: Any) -> Run:
    known = registry_for(registry)
    compiled = known._pipeline(pipeline)
    return Run(compiled.steps, Settings.of(compiled.settings, **settings), known)


def checked(problem: Problem) -> Problem:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {type(problem).__name__}")
    return problem


def rewritten(problem: Problem) -> Rewriting:
    return VertexCuts(problem) if checked(problem).cut == "vertices" else Rewriting(problem)


class Question(Generic[_Answer]):
    """A subclass works in `begin`, and can give what it has at any time in `answer`."""

    def __init__(self, problem: Problem, run: Run, progress: ProgressCallback = None) -> None:
        self.given, self.run = problem, run
        self.reporter = Reporter(progress, run)
        self.runner = Runner(run, self.reporter.step)
        run.decimals = problem.graph._weights.decimals, problem.graph._costs.decimals

    def begin(self) -> None:
        raise NotImplementedError

    def answer(self, *, proofs: bool) -> _Answer:
        raise NotImplementedError

    def ask(self) -> _Answer:
        try:
            with StopOnInterrupt(self.run):
                self.begin()
        except KeyboardInterrupt:
            self.run.interrupted = True
        except StepError as error:
            # Any proof may rest on the faulty step.
            error.result = self.answer(proofs=False)._answering(self.given)
            raise
        if self.reporter.error:
            raise self.reporter.error
        return self.answer(proofs=True)._answering(self.given)

    def run_fields(self) -> dict[str, Any]:
        return {
            "interrupted": self.run.interrupted,
            "steps": [report(record) for record in self.run.records],
            "seconds": self.run.seconds,
        }


class CutQuestion(Question[_Answer]):
    """A subclass gathers cuts of the plain problem in `search`."""

    def __init__(self, rewriting: Rewriting, run: Run, progress: ProgressCallback = None) -> None:
        self.rewriting, self.problem = rewriting, (problem := rewriting.problem)
        super().__init__(problem, run, progress)
        self.given, self.scaled = rewriting.given, plain_form(problem)
        if self.scaled:
            run.decimals = run.decimals[0], self.scaled.cost_decimals
        self.sign = 1 if problem.sense == "min" else -1

    def search(self, scaled: Scaled) -> None:
        raise NotImplementedError

    def begin(self) -> None:
        if self.scaled:
            self.runner.check(self.scaled.problem)
            self.search(self.scaled)
