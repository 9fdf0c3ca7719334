"""These tests pin release 0.1.0. Add to the files in `v1`, but never edit or remake them."""

import gc
import json
import os
import shutil
import sys
from importlib.metadata import entry_points
from pathlib import Path

import pytest


@pytest.fixture
def v1(tmp_path, monkeypatch):
    """A copy of the stored files, as the current folder."""
    folder = shutil.copytree(Path(__file__).with_name("v1"), tmp_path / "v1")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def command(capsys, monkeypatch):
    """Runs a console script in this process, which saves a second, and returns its output."""

    def run(line, status=0):
        words = line.split()
        [script] = entry_points(group="console_scripts", name=words[0])
        capsys.readouterr()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "argv", words)
            # A script takes the process for its own, and must not end or alter pytest's.
            patch.setattr(os, "_exit", sys.exit)
            patch.setattr(gc, "freeze", lambda: None)
            with pytest.raises(SystemExit) as ended:
                sys.exit(script.load()())
        out, err = capsys.readouterr()
        assert (ended.value.code or 0) == status, f"{line}: {err}"
        return out

    return run


@pytest.fixture
def answer(v1, command):
    return lambda arguments: json.loads(command(f"run-pipeline {arguments} --json"))
