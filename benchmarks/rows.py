"""A suite's rows: problems with their best known answers."""

from __future__ import annotations

import csv
import random
import re
from pathlib import Path

import attrs

import budgetcut as bc

SUITES = Path(__file__).with_name("suites")


@attrs.frozen
class Row:
    graph: str
    sense: str
    budget: int
    terminals: tuple[str, ...] = ()
    min_side: str = ""
    best: int | None = None
    proved: bool = False
    # The fastest peer's time when the row was made. It only selects rows and enters no ratio.
    peer_seconds: float | None = None

    @property
    def name(self) -> str:
        return f"{self.graph} {self.sense} {self.budget} {self.min_side}".rstrip()

    @property
    def sign(self) -> int:
        """A smaller `sign * weight` is better."""
        return 1 if self.sense == "min" else -1


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return [
            Row(
                cells["graph"],
                cells["sense"],
                int(cells["budget"]),
                (cells["source"], cells["target"]) if cells["source"] else (),
                cells.get("min_side", ""),
                int(cells["best"]) if cells["best"] else None,
                cells["proved"] == "yes",
                float(cells["peer_seconds"].lstrip(">")) if cells["peer_seconds"] else None,
            )
            for cells in csv.DictReader(file)
        ]


def select(rows: list[Row], pattern: str, timed: bool, sample: int | None, seed: int) -> list[Row]:
    try:
        rows = [row for row in rows if re.search(pattern, row.name)]
    except re.error as error:
        raise bc.InputError(f"--match: {error}") from None
    if timed:
        rows = [row for row in rows if row.peer_seconds is not None]
    if sample is not None and sample < len(rows):
        rows = [rows[i] for i in sorted(random.Random(seed).sample(range(len(rows)), sample))]
    if not rows:
        raise bc.InputError("no row passes the filters")
    return rows
