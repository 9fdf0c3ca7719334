import json
import signal
import socket
import subprocess
import sys

import pytest

from budgetcut_study import _dask

pytest.importorskip("distributed")

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    """A real scheduler and its workers, in a folder apart from the study's."""

    def __init__(self, study, folder):
        self._study, self._folder = study, folder
        card = folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", card)
        study.until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        self.address = json.loads(card.read_text())["address"]

    def add_worker(self):
        options = ["--nthreads", "1", "--no-nanny", "--local-directory", self._folder]
        return self._dask("worker", self.address, *options)

    def _dask(self, *arguments):
        return self._study.spawn(
            [self._study.scripts / "dask", *arguments, *LOCAL], cwd=self._folder
        )


@pytest.fixture
def cluster(study, tmp_path):
    (folder := tmp_path / "cluster").mkdir()
    return Cluster(study, folder)


def test_files_travel_and_faults_cost_one_row(study, cluster, monkeypatch):
    study.write("filed.yaml", "[test.stars]")
    text = """
        graphs: [square.csv, {generator: torus, side: 3}]
        budgets: inf
        pipelines: [auto, mine, filed.yaml, {use: test.fault, sweep: {test.fault: {how: exit}}}]
        """
    study.run(text)
    local = study.rows()
    study.output.unlink()

    # The originals are gone before any run starts, so only what was sent can be used.
    contents = {path: path.read_bytes() for path in study.folder.glob("*.*")}
    connect = _dask._connect

    def vanish_and_connect(address):
        for name in ("square.csv", "steps.py", "filed.yaml", "registry.yaml"):
            (study.folder / name).unlink()
        return connect(address)

    monkeypatch.setattr(_dask.File, "read", lambda file: contents[file.path])
    monkeypatch.setattr(_dask, "_connect", vanish_and_connect)
    cluster.add_worker()
    assert study.run(text, "--scheduler", cluster.address).status == 1
    assert study.column("status").count("failed") == 2
    for column in ("id", "status", "weight", "error"):
        assert study.column(column) == [row[column] for row in local]


def test_killing_a_worker_and_then_the_scheduler_loses_no_row(study, cluster):
    text = f"{{graphs: square.csv, budgets: 9, seeds: 1..20, pipelines: [{study.pause()}]}}"
    worker = cluster.add_worker()
    command = study.start(text, "--scheduler", cluster.address, stderr=subprocess.PIPE)
    study.until(study.rows)
    worker.kill()
    study.until(lambda: not study.alive(study.pids()[0]))
    before = len(study.rows())
    cluster.add_worker()
    study.until(lambda: len(study.rows()) > before + 2)
    cluster.scheduler.kill()
    assert b"error: lost the scheduler" in command.communicate()[1]
    assert command.returncode == 1
    assert study.run(text).status == 0
    assert study.column("seed") == [str(seed) for seed in range(1, 21)]


@pytest.mark.parametrize(("ending", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_runs_end_with_the_command_and_the_cluster_serves_on(study, cluster, ending, status):
    pipeline = study.pause(seconds=600)
    text = f"{{graphs: square.csv, budgets: 9, seeds: 1..5, pipelines: [{pipeline}]}}"
    cluster.add_worker()
    command = study.start(text, "--scheduler", cluster.address)
    [running] = study.until(study.pids)
    command.send_signal(ending)
    assert command.wait() == status
    study.until(lambda: not study.alive(running))
    assert study.rows() == []
    assert study.run("{graphs: square.csv, budgets: 9}", "--scheduler", cluster.address).status == 0
    assert study.pids() == [running]


def test_an_address_where_nobody_answers(study, monkeypatch):
    monkeypatch.setattr(_dask, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        done = study.run("{graphs: square.csv, budgets: 9}", "--scheduler", address)
    assert (done.status, done.err) == (
        2,
        f"error: --scheduler: no Dask scheduler answers at {address}\n",
    )


def test_a_missing_extra_is_named(study, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = study.run("{graphs: square.csv, budgets: 9}", "--scheduler", "unused")
    assert "install budgetcut's extra 'dask'" in done.err
