"""Pictures of cuts, flows and frontiers."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

import budgetcut as bc

__all__: list[str] = []


@bc.handles("rules", "signed")
class _PictureWriter:
    """The two sides and the cut's edges, or a frontier as a staircase."""

    suffixes = (".png", ".svg", ".pdf")
    picture = True

    def __init__(self) -> None:
        if missing := [name for name in ("matplotlib", "scipy") if not find_spec(name)]:
            raise bc.InputError(
                f"pictures need {' and '.join(missing)}: install budgetcut's extra 'plot',"
                ' as with pip install ".[plot]" in its folder'
            )

    def write(self, answer: Any, problem: bc.Problem, path: Path) -> None:
        from ._figure import save

        save(answer, problem, path)


@bc.hookimpl
def budgetcut_writers() -> dict[str, type]:
    return {"plot": _PictureWriter}
