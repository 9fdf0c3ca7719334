import csv
import os
import subprocess
import sysconfig
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from budgetcut_study._cli import main

SCRIPTS = Path(sysconfig.get_path("scripts"))
# The lightest cut is {a} with weight 3 and cost 9; the cheapest is {d} with weight 8 and cost 2.
SQUARE = "source,target,weight,cost\na,b,1,5\na,c,2,4\nb,c,9,9\nb,d,4,1\nc,d,4,1\n"


class Study:
    """A folder with a graph, the misbehaving steps, and ways to run a study in it."""

    scripts = SCRIPTS

    def __init__(self, folder, capsys):
        self.folder, self._capsys = folder, capsys
        self.output = folder / "results.csv"
        self.processes = []
        self.write("square.csv", SQUARE)
        self.write("steps.py", Path(__file__).with_name("misbehaving.py").read_text())
        self.write("registry.yaml", "plugins: [steps.py]\npipelines: {mine: [test.stars]}")

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def run(self, text, *options):
        self._capsys.readouterr()
        with pytest.raises(SystemExit) as ended:
            main(self._arguments(text, options))
        out, err = self._capsys.readouterr()
        return SimpleNamespace(status=ended.value.code, out=out, err=err)

    def start(self, text, *options, **popen):
        return self.spawn([SCRIPTS / "run-study", *self._arguments(text, options)], **popen)

    def spawn(self, command, **popen):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.processes.append(subprocess.Popen(command, **(quiet | popen)))
        return self.processes[-1]

    def _arguments(self, text, options):
        self.write("study.yaml", text)
        workers = [] if {"--workers", "--scheduler"} & {*options} else ["--workers", "1"]
        files = ["--output", self.output, "--registry", self.folder / "registry.yaml"]
        return list(map(str, [self.folder / "study.yaml", *files, *workers, *options]))

    def rows(self):
        if not self.output.exists():
            return []
        with self.output.open(newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def column(self, name):
        return [row[name] for row in self.rows()]

    def pids(self):
        """The processes in which `test.pause` has begun."""
        log = self.folder / "pids"
        return list(map(int, log.read_text().split())) if log.exists() else []

    def pause(self, **options):
        options = {"log": str(self.folder / "pids"), **options}
        return f"{{name: p, steps: [{{use: test.pause, with: {options}}}, bnb]}}"

    @staticmethod
    def until(condition):
        deadline = time.monotonic() + 60
        while not (value := condition()):
            assert time.monotonic() < deadline
            time.sleep(0.01)
        return value

    @staticmethod
    def alive(pid):
        """A process that has ended but that nobody has waited for does not count."""
        try:
            if os.path.isdir("/proc"):
                return Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
            os.kill(pid, 0)
        except OSError:
            return False
        return True


@pytest.fixture
def study(tmp_path, capsys):
    (folder := tmp_path / "study").mkdir()
    yield (study := Study(folder, capsys))
    for process in study.processes:
        process.kill()
        process.wait()
