"""Pictures and reports of cuts, flows and frontiers."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any, ClassVar

import attrs

import budgetcut as bc

__all__: list[str] = []


@bc.handles("rules", "signed", "directed", "vertex_cuts", "interdiction")
@attrs.frozen
class _Writer:
    picture = True
    libraries: ClassVar[tuple[str, ...]]

    edge_label: str | None = None

    def __attrs_post_init__(self) -> None:
        if missing := [name for name in self.libraries if not find_spec(name)]:
            raise bc.InputError(
                f"pictures need {' and '.join(missing)}: install budgetcut's extra 'plot',"
                ' as with pip install ".[plot]" in its folder'
            )

    def check(self, problem: bc.Problem) -> None:
        if self.edge_label:
            problem.graph.edge_attribute(self.edge_label)


class _PictureWriter(_Writer):
    """The two sides and the cut's edges, or a frontier as a staircase."""

    suffixes = (".png", ".svg", ".pdf")
    libraries = ("matplotlib", "scipy")

    def write(self, answer: Any, problem: bc.Problem, path: Path) -> None:
        from ._figure import save

        save(answer, problem, path, self.edge_label)

    def draw(self, answer: Any, problem: bc.Problem, axes: Any) -> Any:
        from ._figure import draw

        return draw(answer, problem, axes, self.edge_label)


class _ReportWriter(_Writer):
    """One page that works offline: what was asked and proved, a map, and a table."""

    suffixes = (".html",)
    libraries = ("plotly", "scipy")

    def write(self, answer: Any, problem: bc.Problem, path: Path) -> None:
        from ._report import page

        path.write_text(page(answer, problem, self.edge_label), encoding="utf-8")


@bc.hookimpl
def budgetcut_writers() -> dict[str, type]:
    return {"plot": _PictureWriter, "report": _ReportWriter}
