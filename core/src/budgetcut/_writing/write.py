"""`write`: an answer to a file, by the writer that claims its suffix."""

import os
from collections.abc import Set
from pathlib import Path
from typing import Any

from .._answers.result import CutList
from .._base.errors import InputError, StepError
from .._base.text import atomic_write, check_writable
from .._base.yaml import Node
from .._model.problem import Problem
from .._pipelines.registry import Registry, RegistryLike, registry_for
from .._plugins.declarations import handled
from .._plugins.options import configure


def write(
    answer: Any, problem: Problem, path: str | os.PathLike[str], *, registry: RegistryLike = None
) -> None:
    """Saves any answer to the problem in the format of the suffix: JSON, CSV or a picture."""
    name, writer = writer_for(path, registry_for(registry), features_of(answer, problem))
    with atomic_write(path) as draft:
        try:
            writer.write(answer, problem, draft)
        except (InputError, OSError):
            raise
        except Exception as error:
            raise StepError(f"writer {name!r} failed: {type(error).__name__}: {error}") from error


def features_of(answer: Any, problem: Problem) -> frozenset[str]:
    first = answer[0] if isinstance(answer, CutList) and len(answer) else answer
    return shown_features(problem, getattr(first, "value_before", None) is not None)


def shown_features(problem: Problem, attack: bool) -> frozenset[str]:
    """Steps see a rewritten problem, but a writer meets the question itself."""
    questions = {"vertex_cuts": problem.cut == "vertices", "interdiction": attack}
    features = problem.features - (frozenset() if problem.directed else {"directed"})
    return features | {name for name, asked in questions.items() if asked}


def writer_for(
    path: str | os.PathLike[str], registry: Registry, features: Set[str], *, picture: bool = False
) -> tuple[str, Any]:
    """Finds, before any solving, what would keep the file from being written."""
    catalogue, place = registry._catalogue, os.fspath(path)
    writers = {
        suffix: name
        for name, cls in catalogue.classes("writer").items()
        for suffix in getattr(cls, "suffixes", ())
        if getattr(cls, "picture", False) or not picture
    }
    if (suffix := Path(path).suffix.lower()) not in writers:
        what = "picture format" if picture else "output format"
        raise catalogue.unknown(what, suffix, writers, place)
    check_writable(path)
    name = writers[suffix]
    writer = configure(name, catalogue.claim("writer", name, place).cls, Node(None, place))
    if unhandled := features - handled(writer, "writer"):
        raise InputError(
            f"{place}: writer {name!r} does not handle {' or '.join(sorted(unhandled))}"
        )
    return name, writer
