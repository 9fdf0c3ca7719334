"""Runs on this machine's processors."""

from __future__ import annotations

import os
from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from ._run import Row, Run
from ._supervisor import Supervisor


def processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_locally(runs: list[Run], workers: int) -> Generator[Row]:
    """Yields rows as they finish. The threads only wait, each for one process."""
    supervisors = [Supervisor() for _ in range(min(workers, len(runs)))]
    idle, waiting = list(supervisors), runs[::-1]
    busy: dict[Future[Row], Supervisor] = {}
    with ThreadPoolExecutor(workers) as threads:
        try:
            while waiting or busy:
                while waiting and idle:
                    supervisor = idle.pop()
                    busy[threads.submit(supervisor.perform, waiting.pop())] = supervisor
                # On Windows, Ctrl-C cannot end a wait.
                for future in wait(busy, timeout=0.2, return_when=FIRST_COMPLETED).done:
                    idle.append(busy.pop(future))
                    yield future.result()
        finally:
            for supervisor in supervisors:
                supervisor.close()
