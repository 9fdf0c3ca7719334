"""From the parsed flags to the answer and the exit status."""

from __future__ import annotations

import contextlib
import enum
import functools
import os
import sys
from collections.abc import Callable
from typing import Any

from .._errors import InputError, StepError
from .._frontier import frontier
from .._json import as_json
from .._pipeline import SETTINGS
from .._registry import Registry, registry_for
from .._result import CutList
from .._settings import Settings
from .._solve import solve
from .._top import MAX_TIES, top
from .._write import write, writer_for
from .listing import listing
from .live import live_progress
from .request import Request


class Exit(enum.IntEnum):
    ANSWERED = 0
    STEP_FAILED = 1
    BAD_INPUT = 2
    NO_ANSWER = 3
    INTERRUPTED = 130


def run_pipeline(**flags: Any) -> Exit:
    # A plugin's own printing must not end up inside the answer.
    with contextlib.redirect_stdout(sys.stderr):
        registry = registry_for(flags["registry"])
    if flags["list"] or flags["version"]:
        print(listing(registry) if flags["list"] else _version())
        return Exit.ANSWERED
    if flags["pipeline"] is None:
        raise InputError("no pipeline: try 'run-pipeline auto GRAPH --budget T', or --help")

    pipeline = registry._pipeline(flags["pipeline"])
    settings = Settings.of(pipeline, **{key: flags[key] for key in SETTINGS})
    request = Request(flags, pipeline)
    files = _checked_outputs(request, registry)
    problem = request.problem(registry)
    failure = None
    try:
        with live_progress() as progress, contextlib.redirect_stdout(sys.stderr):
            answer = _question(request, flags["pipeline"], progress)(
                problem, registry=registry, **{key: getattr(settings, key) for key in SETTINGS}
            )
    except StepError as error:
        if error.result is None:
            raise
        answer, failure = error.result, error

    try:
        print(as_json(answer) if flags["json"] else answer, flush=True)
    finally:
        for file in files:
            write(answer, problem, file, registry=registry)
    if failure:
        raise failure
    return _status(answer)


def _question(request: Request, pipeline: str, progress: Any) -> Callable[..., Any]:
    common: dict[str, Any] = {"pipeline": pipeline, "progress": progress}
    if request["top"] is not None:
        cap = request["max_ties"] or MAX_TIES
        return functools.partial(top, k=request["top"], max_ties=cap, **common)
    question: Callable[..., Any] = frontier if request["frontier"] else solve
    return functools.partial(question, **common)


def _checked_outputs(request: Request, registry: Registry) -> list[str]:
    files = {key: request[key] for key in ("output", "plot") if request[key] is not None}
    for key, file in files.items():
        writer_for(file, registry, picture=key == "plot")
        for given in request.input_files():
            if os.path.exists(file) and os.path.exists(given) and os.path.samefile(file, given):
                raise InputError(f"{file}: the answer would replace an input; choose another name")
    return list(files.values())


def _status(answer: Any) -> Exit:
    if answer.interrupted:
        return Exit.INTERRUPTED
    if isinstance(answer, CutList):
        return Exit.ANSWERED if answer.complete or len(answer) else Exit.NO_ANSWER
    return Exit.NO_ANSWER if answer.status == "unknown" else Exit.ANSWERED


def _version() -> str:
    from importlib.metadata import distributions

    installed = (d for name in ("budgetcut", "budgetcut-core") for d in distributions(name=name))
    return next((f"{d.name} {d.version}" for d in installed), "budgetcut, not installed")
