"""Other solvers run in a process of their own, which can be silenced and ended at once."""

from __future__ import annotations

import atexit
import contextlib
import functools
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Pipe
from typing import Any

import budgetcut as bc

from ._program import Point, Program
from ._pulp_solvers import installed_solvers, solve_by_pulp
from ._solving import DEFAULT_SOLVER, POLL_SECONDS, Limits, Report


def solver_name(given: str) -> str:
    """PuLP's own spelling of an installed solver's name."""
    if given.casefold() == DEFAULT_SOLVER.casefold():
        return DEFAULT_SOLVER
    for name in _installed():
        if name.casefold() == given.casefold():
            return name
    raise bc.InputError(f"PuLP finds no solver {given!r}; it finds {', '.join(_installed())}")


def solve_outside(
    solver: str, program: Program, start: Point | None, limits: Limits
) -> Iterator[Report]:
    """Minimises, and yields the answer unless the step is stopped first."""
    arguments = solver, program, start, time.monotonic() + limits.time_left, limits.threads
    if report := _call(functools.partial(solve_by_pulp, *arguments), lambda: limits.spend(0)):
        yield report


@functools.cache
def _installed() -> list[str]:
    """Some solvers print a banner when they are merely looked for."""
    return list(_call(installed_solvers, lambda: False))


def _call(task: Callable[[], Any], stopped: Callable[[], bool]) -> Any:
    """What the task returns in the other process, or None if stopped."""
    try:
        process = _idle.pop()
    except IndexError:
        process = _Process()
    answered = False
    try:
        process.connection.send(task)
        while not process.connection.poll(POLL_SECONDS):
            if stopped():
                return None
        answer, answered = process.connection.recv(), True
    except (EOFError, OSError):
        raise RuntimeError("the solver's process died, perhaps for want of memory") from None
    finally:
        if answered:
            _idle.append(process)
        else:
            process.end()
    if isinstance(answer, Exception):
        raise answer
    return answer


class _Process:
    def __init__(self) -> None:
        self.connection, far_end = Pipe()
        self._folder = tempfile.mkdtemp(prefix="budgetcut-")
        places = {"TMPDIR": self._folder, "TMP": self._folder}
        with far_end:
            # Its own session keeps Ctrl-C from a solver that would swallow it.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "budgetcut_ip._worker", str(far_end.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=os.environ | places | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
                pass_fds=[far_end.fileno()],
                start_new_session=True,
            )

    def end(self) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()
        self.connection.close()
        shutil.rmtree(self._folder, ignore_errors=True)


# Kept between calls, since starting one takes longer than many solves.
_idle: list[_Process] = []
os.register_at_fork(after_in_child=_idle.clear)


@atexit.register
def _end_idle() -> None:
    while _idle:
        _idle.pop().end()
