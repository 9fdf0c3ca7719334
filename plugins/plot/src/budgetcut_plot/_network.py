"""A cut or a flow, drawn on its graph."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.transforms import Bbox

import budgetcut as bc
from budgetcut.primitives import Mask
from budgetcut.text import terminal_text

from ._layout import Points, has_coordinates, place, visible_vertices
from ._style import CUT_COLOUR, NEUTRAL_COLOUR, SIDE_COLOURS, number

_MOST_LABELS = 40
_LONGEST_LABEL = 24


def draw_network(panels: Sequence[Axes], answers: Sequence[Any], problem: bc.Problem) -> None:
    """One answer in each panel, all on the same layout."""
    if not answers:
        return
    graph = problem.graph
    sides = [_side(answer, graph) for answer in answers]
    marks = [_marked(answer, side, graph) for answer, side in zip(answers, sides, strict=True)]
    visible = visible_vertices(graph, np.logical_or.reduce(marks))
    points = place(graph, visible)
    for axes, answer, side, marked in zip(panels, answers, sides, marks, strict=True):
        _draw_edges(axes, graph, points, visible, side, marked, hasattr(answer, "sides"))
        _draw_vertices(axes, problem, points, visible, side)
        axes.set_title(_title(answer, problem, visible))
        axes.set_aspect(_aspect(graph, points[visible]))
        axes.set_axis_off()
        axes.autoscale_view()
        _draw_labels(axes, graph, points, visible, marked)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, fontsize=9)


def _side(answer: Any, graph: bc.Graph) -> Mask | None:
    if not getattr(answer, "sides", None):
        return None
    side = np.zeros(graph.n, bool)
    side[[graph.number(name) for name in answer.sides[0]]] = True
    return side


def _marked(answer: Any, side: Mask | None, graph: bc.Graph) -> Mask:
    """The cut's edges, or those that join the same vertices as a flow's."""
    if side is not None:
        return np.not_equal(side[graph.u], side[graph.v])
    ends = [[graph.number(edge[end]) for end in ("source", "target")] for edge in answer.edges]
    pairs = np.minimum(graph.u, graph.v).astype(np.int64) * graph.n + np.maximum(graph.u, graph.v)
    return np.isin(pairs, [min(pair) * graph.n + max(pair) for pair in ends])


def _draw_edges(
    axes: Axes,
    graph: bc.Graph,
    points: Points,
    visible: Mask,
    side: Mask | None,
    marked: Mask,
    is_cut: bool,
) -> None:
    def draw(edges: Mask, **style: Any) -> None:
        edges = edges & visible[graph.u] & visible[graph.v]
        segments = np.stack([points[graph.u[edges]], points[graph.v[edges]]], axis=1)
        axes.add_collection(LineCollection(list(segments), capstyle="round", **style))

    if side is None:
        draw(~marked, color=NEUTRAL_COLOUR, linewidth=0.8, alpha=0.5)
    else:
        for members, colour in zip((side, ~side), SIDE_COLOURS, strict=True):
            draw(~marked & members[graph.u], color=colour, linewidth=0.8, alpha=0.55)
    if count := int(marked.sum()):
        label = f"{count:,} cut edge{'s' * (count != 1)}" if is_cut else "edges with flow"
        few = count <= 60
        style = {"linewidth": 3, "zorder": 3} if few else {"linewidth": 0.9, "alpha": 0.6}
        draw(marked, color=CUT_COLOUR, label=label, **style)


def _draw_vertices(
    axes: Axes, problem: bc.Problem, points: Points, visible: Mask, side: Mask | None
) -> None:
    def draw(members: Mask, **style: Any) -> None:
        x, y = points[members & visible].T
        axes.scatter(x, y, **style)

    graph = problem.graph
    size = float(np.clip(3000 / max(1, visible.sum()), 5, 90))
    terminal = np.zeros(graph.n, bool)
    terminal[[graph.number(name) for name in (*problem.source, *problem.target)]] = True
    groups: list[tuple[Mask, str, str]] = [(np.ones(graph.n, bool), NEUTRAL_COLOUR, "all")]
    if side is not None:
        names = ("source side", "target side") if terminal.any() else ("one side", "other side")
        groups = list(zip((side, ~side), SIDE_COLOURS, names, strict=True))
    for members, colour, name in groups:
        count = int(members.sum())
        label = f"{name}: {count:,} {'vertex' if count == 1 else 'vertices'}"
        draw(members, s=size, c=colour, lw=0, label=label, zorder=2.5)
    if (terminal & visible).any():
        ring = {"facecolors": "none", "edgecolors": "black", "linewidths": 0.5, "zorder": 2.6}
        draw(terminal, s=1.6 * size, label="terminals", **ring)


def _draw_labels(axes: Axes, graph: bc.Graph, points: Points, visible: Mask, marked: Mask) -> None:
    """Names every vertex of a small graph, and otherwise the cut's ends, where there is room."""
    ends = np.union1d(graph.u[marked], graph.v[marked])
    vertices = np.flatnonzero(visible) if visible.sum() <= _MOST_LABELS else ends[visible[ends]]
    if not 0 < len(vertices) <= _MOST_LABELS:
        return
    axes.apply_aspect()
    taken: list[Bbox] = []
    for vertex in vertices.tolist():
        text = terminal_text(str(graph.labels[vertex]))
        label = axes.annotate(
            text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 3]}...",
            tuple(points[vertex]),
            xytext=(5, 5),
            textcoords="offset points",
            fontsize=8,
            zorder=4,
            # An outline would turn the text into shapes in SVG and PDF.
            bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.6},
        )
        if (extent := label.get_window_extent().padded(2)).count_overlaps(taken):
            label.remove()
        else:
            taken.append(extent)


def _title(answer: Any, problem: bc.Problem, visible: Mask) -> str:
    value = getattr(answer, "weight", getattr(answer, "value", None))
    if value is None:
        return f"No cut: {answer.status}"
    budget = "" if problem.budget == math.inf else f" of {number(problem.budget)}"
    what = "Weight" if hasattr(answer, "sides") else "Flow"
    title = f"{what} {number(value)}, cost {number(answer.cost)}{budget} ({answer.status})"
    if not visible.all():
        title += f"\n{visible.sum():,} of {len(visible):,} vertices, around the marked edges"
    return title


def _aspect(graph: bc.Graph, points: Points) -> float:
    """Coordinates that can be degrees get a map's proportions."""
    if not has_coordinates(graph) or (abs(points) > (180, 85)).any():
        return 1
    return 1 / math.cos(math.radians(points[:, 1].mean()))
