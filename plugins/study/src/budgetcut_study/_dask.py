"""Runs on a Dask cluster. A file travels to a worker only when that worker asks for it."""

from __future__ import annotations

import contextlib
import logging
import queue
import time
import warnings
from collections.abc import Generator
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

import attrs

import budgetcut as bc
from budgetcut.text import atomic_write

from ._files import File
from ._run import Row, Run
from ._supervisor import Supervisor

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2

_log = logging.getLogger("budgetcut")
# On a Dask worker: processes kept between tasks, since starting one takes longer than many runs.
_idle: queue.SimpleQueue[Supervisor] = queue.SimpleQueue()


class ClusterError(RuntimeError):
    """The cluster failed, through no fault of a run."""


def run_on_cluster(runs: list[Run], address: str) -> Generator[Row]:
    """Yields rows as they finish."""
    with _connect(address) as client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            yield from _Dispatch(client, runs).rows()
        except (OSError, CancelledError) as error:
            raise ClusterError(f"lost the scheduler at {address}") from error
        with contextlib.suppress(OSError):
            client.run(_close_idle, on_error="ignore")


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise bc.InputError("--scheduler needs Dask: install budgetcut's extra 'dask'") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)
    client_class: Any = distributed.Client  # Dask leaves it untyped.
    try:
        return client_class(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise bc.InputError(f"--scheduler: no Dask scheduler answers at {address}") from None
    except (ValueError, RuntimeError, TypeError) as error:
        raise bc.InputError(f"--scheduler: {address}: {error}") from None


class _Dispatch:
    """Keeps two runs for each thread in flight, which bounds what the scheduler must hold."""

    def __init__(self, client: Any, runs: list[Run]) -> None:
        self._client = client
        self._waiting = runs[::-1]
        self._flying: dict[Any, Run] = {}
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def rows(self) -> Generator[Row]:
        if not (threads := self._threads()):
            _log.warning("the scheduler has no workers yet; waiting for one")
        recount = time.monotonic() + _RECOUNT_SECONDS
        while self._waiting or self._flying:
            if time.monotonic() > recount:
                threads, recount = self._threads(), time.monotonic() + _RECOUNT_SECONDS
            while self._waiting and len(self._flying) < 2 * threads:
                self._submit(self._waiting.pop(), {})
            with contextlib.suppress(queue.Empty):
                if row := self._collect(self._finished.get(timeout=_RECOUNT_SECONDS)):
                    yield row

    def _threads(self) -> int:
        if self._client.status != "running":
            raise ConnectionError
        return sum(self._client.nthreads().values())

    def _submit(self, run: Run, contents: dict[File, bytes]) -> None:
        if self._client.status != "running":
            raise ConnectionError
        future = self._client.submit(_perform, _Parcel(run, contents), pure=False)
        self._flying[future] = run
        future.add_done_callback(self._finished.put)

    def _collect(self, future: Any) -> Row | None:
        from distributed import KilledWorker

        run = self._flying.pop(future)
        if future.status == "error":
            if isinstance(error := future.exception(), KilledWorker):
                return run.row(status="failed", error="several Dask workers died while they had it")
            raise ClusterError(
                f"the cluster cannot make runs ({type(error).__name__}: {error});"
                " its scheduler and workers need the same budgetcut as this command"
            )
        if isinstance(reply := future.result(), dict):
            return reply
        # The next try may go to another worker, so it carries all of its files.
        self._submit(run, {file: file.read() for file in run.files})
        return None


@attrs.frozen
class _Parcel:
    run: Run
    contents: dict[File, bytes]


def _perform(parcel: _Parcel) -> Row | None:
    """The task. None asks for the run's files."""
    from distributed import get_worker

    store = Path(get_worker().local_directory, "budgetcut")
    for file, content in parcel.contents.items():
        file.within(store).parent.mkdir(parents=True, exist_ok=True)
        with atomic_write(file.within(store)) as draft:
            draft.write_bytes(content)
    if not all(file.within(store).exists() for file in parcel.run.files):
        return None
    try:
        supervisor = _idle.get_nowait()
    except queue.Empty:
        supervisor = Supervisor(_task_is_cancelled)
    try:
        return supervisor.perform(parcel.run, store)
    finally:
        _idle.put(supervisor)


def _task_is_cancelled() -> bool:
    """Dask cancels the tasks of a client that has gone, but cannot stop one that has begun."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    return task is None or task.state == "cancelled"


def _close_idle() -> None:
    with contextlib.suppress(queue.Empty):
        while True:
            _idle.get_nowait().close()
