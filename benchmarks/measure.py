"""Time and peak memory of calls and whole commands."""

from __future__ import annotations

import contextlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import click

# A child's peak memory starts at its parent's, so a small process stands between us and it.
_REPORTER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[2:])
seconds = time.perf_counter() - start
with open(sys.argv[1], "w") as report:
    print(seconds, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=report)
sys.exit(status)
"""


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def script(name: str) -> Path:
    return Path(sysconfig.get_path("scripts"), name)


def run(*command: object) -> Usage:
    words = [str(word) for word in command]
    # Without stored bytecode, every start would compile the sources anew.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.NamedTemporaryFile("r") as report:
        reporter = [sys.executable, "-S", "-c", _REPORTER, report.name]
        done = subprocess.run(reporter + words, capture_output=True, text=True, env=environment)
        if done.returncode:
            raise click.ClickException(f"{shlex.join(words)} failed: {done.stderr.strip()}")
        seconds, peak = map(float, report.read().split())
    return Usage(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, done.stdout)


def reset_peak() -> None:
    """Lowers this process's peak memory to what it holds now. Only Linux can."""
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


def peak_megabytes() -> float | None:
    status = Path("/proc/self/status")
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return round(int(peak[1]) * 1024 / 1e6, 1) if peak else None


def least_seconds(call: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)
