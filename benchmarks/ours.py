"""Our side of a suite, as a study."""

from __future__ import annotations

import csv
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from .answers import US, Answer, Comparison
from .graphs import Graphs
from .measure import script
from .rows import Row


def solve_all(
    rows: list[Row], graphs: Graphs, pipeline: str, limit: float, workers: int, stem: Path
) -> list[Comparison]:
    """Leaves the study and its results, with each step's counters, in STEM.yaml and STEM.csv."""
    entries = [_entry(row, graphs.file(row.graph)) for row in rows]
    is_file = pipeline.endswith((".yaml", ".yml"))
    study = {
        "graphs": [*_warm_up(rows, workers), *entries],
        "pipelines": [str(Path(pipeline).absolute()) if is_file else pipeline],
        "time_limit": limit,
        "threads": 1,
    }
    file, output = stem.with_suffix(".yaml"), stem.with_suffix(".csv")
    file.write_text(json.dumps(study, indent=1))
    output.unlink(missing_ok=True)
    command = [script("run-study"), file, "--output", output, "--workers", workers]
    # Status 1 and 3 speak of single rows, which the report will show.
    if (status := subprocess.call(list(map(str, command)), stdout=subprocess.DEVNULL)) not in (
        0,
        1,
        3,
    ):
        sys.exit(status)
    with output.open(newline="", encoding="utf-8") as table:
        results = {
            (cells["graph"], cells["sense"], cells["budget_rule"], cells["min_side"]): cells
            for cells in csv.DictReader(table)
        }
    return [
        _comparison(row, results[row.graph, row.sense, str(row.budget), row.min_side], limit)
        for row in rows
    ]


def _entry(row: Row, file: Path) -> dict[str, Any]:
    graph = {"file": str(file.absolute()), "name": row.graph, "budgets": row.budget}
    terminals = dict(zip(("source", "target"), row.terminals, strict=False))
    return graph | terminals | {"sense": row.sense, "min_side": row.min_side or None}


def _warm_up(rows: list[Row], workers: int) -> list[dict[str, Any]]:
    """A tiny problem of each kind for each worker, since a first call loads libraries."""
    plain = {"generator": "anti", "vertices": 12, "edges": 30}
    parted = {"generator": "corridor", "rows": 3, "columns": 4}
    kinds = dict.fromkeys((bool(row.terminals), row.sense, row.min_side) for row in rows)
    return [
        (parted if terminals else plain)
        | {"seeds": f"1..{workers}", "budgets": 2500, "sense": sense, "min_side": min_side or None}
        for terminals, sense, min_side in kinds
    ]


def _comparison(row: Row, cells: dict[str, str], limit: float) -> Comparison:
    weight, bound = (int(cells[key]) if cells[key] else None for key in ("weight", "bound"))
    seconds = float(cells["seconds"] or limit)
    answer = Answer(US, cells["status"], weight, bound, seconds, limit, cells["error"])
    return Comparison(row, int(cells["edges"] or 0), answer)
