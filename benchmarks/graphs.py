"""The benchmark graphs by name, as CSV files. `python -m benchmarks.graphs NAME` prints one."""

from __future__ import annotations

import os
from pathlib import Path

import attrs
import click

from budgetcut_study.generators import Edge, as_csv, generate

from . import data
from .command import BUILD, Command, data_option


@attrs.frozen
class Graphs:
    published: data.Data
    cache: Path = BUILD / "graphs"

    def edges(self, name: str) -> list[Edge]:
        is_published = name.partition("_")[0] in data.FAMILIES
        return self.published.edges(name) if is_published else generate(name)

    def file(self, name: str) -> Path:
        """Written once, since a million edges take many seconds to draw."""
        path = self.cache / f"{name}.csv"
        if not path.exists():
            self.cache.mkdir(parents=True, exist_ok=True)
            text = as_csv(self.edges(name))
            partial = path.with_suffix(f".{os.getpid()}")
            partial.write_text(text)
            partial.replace(path)
        return path


@click.command(cls=Command)
@click.argument("name")
@data_option
def main(name: str, published: data.Data) -> None:
    """Prints the benchmark graph NAME as CSV."""
    click.echo(as_csv(Graphs(published).edges(name)), nl=False)


if __name__ == "__main__":
    main()
