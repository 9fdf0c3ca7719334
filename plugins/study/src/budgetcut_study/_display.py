"""What a person sees: progress, the table by pipeline, and what went wrong."""

from __future__ import annotations

import contextlib
import statistics
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

import click

from budgetcut.text import terminal_text

from ._run import Row, Run

_MOST_LINES = 10
_HEADER = ("pipeline", "runs", "solved", "no cut", "failed", "mean time", "mean gap")


def notice(message: str) -> None:
    click.echo(terminal_text(message), err=True)


def notices(messages: list[str]) -> None:
    for message in messages[:_MOST_LINES]:
        notice(message)
    if len(messages) > _MOST_LINES:
        notice(f"... and {len(messages) - _MOST_LINES} more, in the results")


@contextlib.contextmanager
def progress(done: int, total: int) -> Iterator[Callable[[], None]]:
    """Yields the function to call after each run. It draws on a terminal only."""
    if not sys.stderr.isatty() or done == total:
        yield lambda: None
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        *(bars.BarColumn(), bars.MofNCompleteColumn()),
        *(bars.TimeElapsedColumn(), bars.TimeRemainingColumn()),
    )
    console = Console(stderr=True)
    with bars.Progress(*columns, console=console, transient=True, refresh_per_second=2) as bar:
        task = bar.add_task("", total=total, completed=done)
        yield lambda: bar.advance(task)


def table(done: list[tuple[Run, Row]]) -> str:
    by_pipeline = defaultdict(list)
    for run, row in done:
        by_pipeline[terminal_text(run.variant.name)].append(row)
    lines = [_HEADER, *((name, *_figures(rows)) for name, rows in by_pipeline.items())]
    first, *others = (max(map(len, column)) for column in zip(*lines, strict=True))
    return "\n".join(
        "  ".join([name.ljust(first), *map(str.rjust, cells, others)]) for name, *cells in lines
    )


def _figures(rows: list[Row]) -> tuple[str, ...]:
    statuses = Counter(row["status"] for row in rows)
    sound = [row for row in rows if row["status"] != "failed"]
    times = [float(row["seconds"]) for row in sound if "seconds" in row]
    gaps = [float(row["gap"]) for row in sound if "gap" in row]
    solved = statuses["optimal"] + statuses["infeasible"]
    return (
        *map(str, (len(rows), solved, statuses["unknown"], statuses["failed"])),
        _duration(statistics.fmean(times)) if times else "-",
        f"{statistics.fmean(gaps):.2%}" if gaps else "-",
    )


def _duration(seconds: float) -> str:
    return f"{seconds * 1000:.2f} ms" if seconds < 1 else f"{seconds:.2f} s"


def failures(done: list[tuple[Run, Row]]) -> list[str]:
    """One line for each pipeline and cause."""
    graphs = defaultdict(list)
    for run, row in done:
        if row["status"] == "failed":
            graphs[run.variant.name, row.get("error", "")].append(run.question.graph.name)
    return [
        f"failed: {pipeline} on {first}{f' (and {len(more)} more)' if more else ''}: {error}"
        for (pipeline, error), (first, *more) in graphs.items()
    ]
