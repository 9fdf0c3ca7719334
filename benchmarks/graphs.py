"""The benchmark graphs by name, as CSV files. `python -m benchmarks.graphs NAME` prints one."""

from __future__ import annotations

import csv
import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import attrs
import click

from budgetcut_study.generators import as_csv, generate

from . import data, networks
from .command import BUILD, Command, data_option


@attrs.frozen
class Graphs:
    published: data.Data
    cache: Path = BUILD / "graphs"

    def network(self, name: str) -> networks.Network:
        family = name.partition("_")[0]
        if family in networks.FAMILIES:
            return networks.network(name, self.published)
        is_published = family in data.FAMILIES
        return networks.Network(self.published.edges(name) if is_published else generate(name))

    def file(self, name: str) -> Path:
        return self.stored(name, lambda: self.network(name).edges)

    def stored(
        self, name: str, edges: Callable[[], Iterable[Sequence[object]]], extra: Sequence[str] = ()
    ) -> Path:
        """Written once, since a million edges take many seconds to draw."""
        path = self.cache / f"{name}.csv"
        if not path.exists():
            lines = [("source", "target", "weight", "cost", *extra), *edges()]
            self.cache.mkdir(parents=True, exist_ok=True)
            partial = path.with_suffix(f".{os.getpid()}")
            with partial.open("w", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows(lines)
            partial.replace(path)
        return path


@click.command(cls=Command)
@click.argument("name")
@data_option
def main(name: str, published: data.Data) -> None:
    """Prints the benchmark graph NAME as CSV."""
    click.echo(as_csv(Graphs(published).network(name).edges), nl=False)


if __name__ == "__main__":
    main()
