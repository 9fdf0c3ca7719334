"""Chooses the picture for an answer, and saves it."""

import math
import warnings
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

import budgetcut as bc

from ._network import draw_network
from ._staircase import draw_staircase

_MOST_PANELS = 6

_STYLE: Any = {
    # Names are never read as formulas.
    "text.parse_math": False,
    "text.usetex": False,
    "axes.formatter.use_mathtext": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "budgetcut",
    "font.size": 10,
    "legend.frameon": False,
}


def save(answer: Any, problem: bc.Problem, path: Path) -> None:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = _figure(answer, problem)
        figure.savefig(path, format=path.suffix[1:].lower(), dpi=150, bbox_inches="tight")


def _figure(answer: Any, problem: bc.Problem) -> Figure:
    if isinstance(answer, bc.Frontier):
        figure = Figure(figsize=(7, 4.5))
        draw_staircase(figure.add_subplot(), answer, problem)
        return figure
    if not isinstance(answer, bc.TopCuts):
        figure = Figure(figsize=(8, 8))
        draw_network([figure.add_subplot()], [answer], problem)
        return figure
    shown = answer.cuts[:_MOST_PANELS]
    columns = max(1, min(3, len(shown)))
    rows = max(1, math.ceil(len(shown) / columns))
    figure = Figure(figsize=(5 * columns, 5.5 * rows))
    figure.subplots_adjust(left=0, right=1, top=0.88, wspace=0.05, hspace=0.35)
    panels = [figure.add_subplot(rows, columns, number + 1) for number in range(len(shown))]
    draw_network(panels, shown, problem)
    figure.suptitle(f"The best {len(shown)} of {len(answer)} cuts" if shown else "No cut", size=14)
    return figure
