"""What a second core gains."""

from __future__ import annotations

import statistics
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from ..graphs import Graphs
from ..jobs import job_of
from ..measure import run, script
from ..ours import solve
from ..report import duration
from ..rows import find
from ..verdicts import Verdict
from . import TIME_LIMIT

# Rows of each method that proves in seconds, by suite and part of their name.
_LONG_PROOFS = (
    ("maxcut", "g05_100.0"),
    ("signed", "pm1d_100.0"),
    ("signed", "pw05_100.0"),
    ("signed", "G32"),
    ("halves", "metis_uk"),
    ("halves", "delaunay_n11"),
    ("halves", "celegans"),
    ("max", "torus_20_1 max 43890"),
    ("max", "8387_pegase max 32223"),
    ("flows", "1354"),
)
# Those that the tree of `flow-branching` proves.
_FLOW_TREES = (
    ("mixed", "regular_100_4_123"),
    ("mixed", "hubs_300_8_45"),
    ("mixed", "image_96_144"),
)


def threads(graphs: Graphs) -> Iterator[Verdict]:
    yield _speed_up(graphs, "Proofs of over 2 s", _LONG_PROOFS, "auto", 2, 1.6)
    trees = "The trees of `min` and of rules"
    yield _speed_up(graphs, trees, _FLOW_TREES, ["contract", "tabu", "flow-branching"], 0.5, 1.7)


def _speed_up(
    graphs: Graphs,
    what: str,
    rows: Sequence[tuple[str, str]],
    pipeline: Any,
    least_seconds: float,
    least_ratio: float,
) -> Verdict:
    ratios = []
    for suite, name in rows:
        row = find(suite, name)
        job = job_of(row, graphs)
        one, two = (solve(job, TIME_LIMIT, pipeline, count) for count in (1, 2))
        if one.proved and two.proved and one.weight != two.weight:
            raise click.ClickException(f"{row.name}: both {one.weight} and {two.weight} are proved")
        click.echo(f"{row.name}: {duration(one.seconds)}, {duration(two.seconds)}", err=True)
        if one.seconds > least_seconds and (one.proved or two.proved):
            ratios.append(one.seconds / two.seconds)
    target = f"{what}: two threads {least_ratio} times faster than one, in geometric mean"
    if not ratios:
        return Verdict(target)
    mean = statistics.geometric_mean(ratios)
    figure = f"{mean:.2f} times, from {min(ratios):.2f} to {max(ratios):.2f}"
    return Verdict(target, f"{figure}, over {len(ratios)} rows", mean >= least_ratio)


def study(_: Graphs) -> Iterator[Verdict]:
    """The runs have no time limit, so workers that had to share a core would take longer."""
    with tempfile.TemporaryDirectory() as folder:
        command = [script("run-study"), Path(__file__).with_name("workers.yaml")]
        one, two = (
            run(*command, "--workers", count, "--output", Path(folder, f"{count}.csv")).seconds
            for count in (1, 2)
        )
    yield Verdict(
        "A study of second-long runs: two workers at least 1.8 times faster than one",
        f"{one / two:.2f} times ({duration(two)} against {duration(one)})",
        one >= 1.8 * two,
    )
