"""`write`: an answer to a file, by the writer that claims its suffix."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from ._errors import InputError, StepError
from ._options import configure
from ._problem import Problem
from ._registry import Registry, RegistryLike, registry_for
from ._yaml import Node
from .text import atomic_write, check_writable


def write(
    answer: Any, problem: Problem, path: str | os.PathLike[str], *, registry: RegistryLike = None
) -> None:
    """Saves any answer to the problem in the format of the suffix: JSON, CSV or a picture."""
    name, writer = writer_for(path, registry_for(registry))
    with atomic_write(path) as draft:
        try:
            writer.write(answer, problem, draft)
        except (InputError, OSError):
            raise
        except Exception as error:
            raise StepError(f"writer {name!r} failed: {type(error).__name__}: {error}") from error


def writer_for(
    path: str | os.PathLike[str], registry: Registry, *, picture: bool = False
) -> tuple[str, Any]:
    """Finds, before any solving, what would keep the file from being written."""
    writers = {
        suffix: name
        for name, cls in registry._classes("writer").items()
        for suffix in getattr(cls, "suffixes", ())
        if getattr(cls, "picture", False) or not picture
    }
    if (suffix := Path(path).suffix.lower()) not in writers:
        what = "picture format" if picture else "output format"
        raise registry._unknown(what, suffix, writers, os.fspath(path))
    check_writable(path)
    name = writers[suffix]
    return name, configure(name, registry._claim("writer", name).cls, Node(None, os.fspath(path)))
