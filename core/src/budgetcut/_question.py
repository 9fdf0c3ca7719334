"""What `solve`, `frontier` and `top` have in common: checking, starting and ending a run."""

from __future__ import annotations

from typing import Any, Generic, TypeVar

from ._answers import Translator
from ._errors import InputError, StepError
from ._interrupt import StopOnInterrupt
from ._problem import Problem
from ._progress import ProgressCallback, Reporter
from ._registry import PipelineLike, RegistryLike, registry_for
from ._run import Run
from ._scaling import plain_form
from ._settings import Settings

_Answer = TypeVar("_Answer")


def new_run(pipeline: PipelineLike, registry: RegistryLike, **settings: Any) -> Run:
    known = registry_for(registry)
    compiled = known._pipeline(pipeline)
    return Run(known, compiled.steps, Settings.of(compiled, **settings))


class Question(Generic[_Answer]):
    """A subclass gathers cuts in `search`, and can give what it has at any time in `answer`."""

    def __init__(self, problem: Problem, run: Run, progress: ProgressCallback = None) -> None:
        if not isinstance(problem, Problem):
            raise InputError(f"expected a Problem, not {type(problem).__name__}")
        self.run = run
        self.plain = plain_form(problem)
        self.translator = Translator(problem, self.plain)
        self.reporter = Reporter(progress, run)
        self.sign = 1 if problem.sense == "min" else -1
        run.decimals = problem.graph._weights.decimals, problem.graph._costs.decimals
        run.on_step = self.reporter.step

    def search(self, problem: Problem) -> None:
        raise NotImplementedError

    def answer(self, *, proofs: bool) -> _Answer:
        raise NotImplementedError

    def ask(self) -> _Answer:
        try:
            with StopOnInterrupt(self.run):
                if self.plain:
                    self.run.check(self.plain.problem)
                    self.search(self.plain.problem)
        except KeyboardInterrupt:
            self.run.interrupted = True
        except StepError as error:
            # Any proof may rest on the faulty step.
            error.result = self.answer(proofs=False)
            raise
        if self.reporter.error:
            raise self.reporter.error
        return self.answer(proofs=True)

    def run_fields(self) -> dict[str, Any]:
        return {
            "interrupted": self.run.interrupted,
            "steps": [self.translator.report(record) for _, record in self.run.plan],
            "seconds": self.run.seconds,
        }
