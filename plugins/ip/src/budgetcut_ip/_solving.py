"""One call of a solver, on a thread of its own so that the step can leave at any moment."""

from __future__ import annotations

import math
import queue
import threading
import time
from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

import numpy as np

from ._program import Point, Program, Rows, coarsened
from ._pulp import DEFAULT_SOLVER, as_pulp

_POLL_SECONDS = 0.01
_WORK_PER_POLL_AND_ROW = 1000


class Limits(Protocol):
    def spend(self, work: float) -> bool: ...
    @property
    def work_left(self) -> float: ...
    @property
    def time_left(self) -> float: ...
    @property
    def seed(self) -> int: ...
    @property
    def threads(self) -> int: ...


class Report(NamedTuple):
    """News from the solver. The bound is infinite if the program has no solution."""

    bound: float = -math.inf
    point: Point | None = None
    optimal: bool = False


def solve(program: Program, solver: str, start: Point | None, limits: Limits) -> Iterator[Report]:
    """Minimises, and yields solutions and bounds as they come, until done or stopped."""
    job = _Job(program, solver, start, limits)
    # Not a daemon: a solver that calls back into a dying interpreter aborts the process.
    threading.Thread(target=job.run, name="budgetcut-ip").start()
    try:
        while not limits.spend(0):
            try:
                news = job.news.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if news is None:
                limits.spend(job.work)
                return
            if isinstance(news, Exception):
                raise news
            yield news
    finally:
        job.abandoned = True


class _Abandoned(Exception):
    pass


class _Job:
    def __init__(self, program: Program, solver: str, start: Point | None, limits: Limits) -> None:
        self.news: queue.SimpleQueue[Report | Exception | None] = queue.SimpleQueue()
        self.abandoned = False
        self._program = program
        self._solver = solver
        self._start = start
        self._deadline = time.monotonic() + limits.time_left
        self._seed, self._threads = limits.seed, limits.threads
        self._bound = -math.inf
        self.work, self._most_work = 0, limits.work_left

    def run(self) -> None:
        try:
            problem, variables = as_pulp(self._program, self._prepare)
            method = self._by_highs if self._solver == DEFAULT_SOLVER else self._by_other
            self.news.put(method(problem, variables))
        except Exception as error:
            # PuLP 4's objects must die on their own thread, and a traceback would hold them.
            self.news.put(error.with_traceback(None))
        finally:
            self.news.put(None)

    def _prepare(self, block: Rows) -> Rows:
        self._seconds_left()
        return coarsened(block)

    def _seconds_left(self) -> float:
        if self.abandoned:
            raise _Abandoned
        return max(0.0, self._deadline - time.monotonic())

    def _by_highs(self, problem: Any, variables: list[Any]) -> Report:
        """PuLP loads the model. Its own `solve` would hide the bound and why HiGHS stopped."""
        import highspy
        import pulp

        loader = pulp.HiGHS(msg=False, gapRel=0, gapAbs=0, threads=self._threads)
        if hasattr(loader, "createAndConfigureSolver"):
            loader.createAndConfigureSolver(problem)
        loader.buildSolverModel(problem)
        highs = problem.solverModel
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("random_seed", self._seed % 2**31)
        highs.setOptionValue("time_limit", self._seconds_left())
        position = {variable.name: index for index, variable in enumerate(problem.variables())}
        columns = np.array([position[variable.name] for variable in variables], np.int32)
        if self._start is not None:
            highs.setSolution(len(columns), columns, self._start)

        def improved(event: Any) -> None:
            self.news.put(Report(point=np.array(event.data_out.mip_solution)[columns]))

        highs.cbMipImprovingSolution.subscribe(improved)
        highs.cbMipInterrupt.subscribe(self._report_bound)
        for callback in (highs.cbMipInterrupt, highs.cbSimplexInterrupt, highs.cbIpmInterrupt):
            callback.subscribe(self._poll)
        highs.run()

        status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
        # Every variable has bounds, so no program is unbounded.
        if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
            return Report(math.inf)
        if status in (statuses.kTimeLimit, statuses.kInterrupt):
            return Report()
        if status != statuses.kOptimal:
            raise RuntimeError(f"HiGHS ended with: {highs.modelStatusToString(status)}")
        info = highs.getInfo()
        bound = info.mip_dual_bound if self._program.whole.any() else info.objective_function_value
        return Report(bound, np.array(highs.getSolution().col_value)[columns], optimal=True)

    def _poll(self, event: Any) -> None:
        """HiGHS asks at the same points in every run, so its asking counts as its work."""
        self.work += _WORK_PER_POLL_AND_ROW * self._program.size
        event.interrupt(self.abandoned or self.work >= self._most_work)

    def _report_bound(self, event: Any) -> None:
        if self._bound < (bound := event.data_out.mip_dual_bound) < math.inf:
            self._bound = bound
            self.news.put(Report(bound))

    def _by_other(self, problem: Any, variables: list[Any]) -> Report:
        """Only a solver that took a gap of zero, and ended before its time limit, is believed."""
        import inspect

        import pulp

        seconds = self._seconds_left()
        # It shows its solution only when it ends, so it must end while the step still waits.
        allowed = 0.9 * seconds
        wanted: dict[str, object] = {"msg": False, "gapRel": 0.0, "threads": self._threads}
        if seconds < math.inf:
            wanted["timeLimit"] = max(1, int(allowed))
            allowed = min(seconds, max(1, int(allowed)))
        if self._start is not None:
            wanted["warmStart"] = True
            for variable, value in zip(variables, self._start.tolist(), strict=True):
                variable.varValue = value
        accepted = inspect.signature(type(pulp.getSolver(self._solver))).parameters
        options = {key: value for key, value in wanted.items() if key in accepted}
        started = time.monotonic()
        found, verdict = _verdict(problem, problem.solve(pulp.getSolver(self._solver, **options)))
        believed = "gapRel" in options and time.monotonic() - started < 0.9 * allowed
        if not found:
            return Report(math.inf if believed and verdict == "Infeasible" else -math.inf)
        point = np.array([variable.varValue or 0.0 for variable in variables])
        if believed and verdict == "Optimal":
            return Report(float(self._program.objective @ point), point, optimal=True)
        return Report(point=point)


def _verdict(problem: Any, answer: Any) -> tuple[bool, str]:
    """Whether there is a solution, and "Optimal" or "Infeasible" if the solver says so."""
    import pulp

    if hasattr(answer, "has_solution"):
        return answer.has_solution, answer.status.name
    if problem.sol_status == pulp.LpSolutionIntegerFeasible:
        return True, "Stopped"
    return problem.sol_status == pulp.LpSolutionOptimal, pulp.LpStatus[answer]
