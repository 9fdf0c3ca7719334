"""The options that say how to read the graph. Their names are `read_graph`'s keywords."""

from __future__ import annotations

from typing import Any

import click


def _option(flag: str, metavar: str | None, help: str, **settings: Any) -> click.Option:
    return click.Option([flag], metavar=metavar, help=help, default=None, **settings)


READING_OPTIONS: list[click.Option] = [
    _option("--weight", "NAME|NUMBER", "The column of weights, or one weight for every edge."),
    _option("--cost", "NAME|NUMBER", "The column of costs, or one cost for every edge."),
    _option("--missing-weight", "NUMBER", "The weight of edges that have none."),
    _option("--missing-cost", "NUMBER", "The cost of edges that have none."),
    _option("--nodes", "FILE", "A table of vertex attributes.", type=click.Path()),
    _option(
        "--both-ways",
        None,
        "How often an edge counts if it is listed in both directions (default: twice).",
        type=click.Choice(["once", "twice"]),
    ),
    _option("--format", "NAME", "The graph's file format, if the guess is wrong."),
    _option("--endpoints", "A,B", "The two columns that hold an edge's ends, by name or position."),
    _option("--header/--no-header", None, "Whether the table's first row names its columns."),
    _option("--separator", "MARK", "What separates cells: a character, 'tab' or 'space'."),
    _option("--decimal", "point|comma", "The table's decimal mark."),
    _option("--encoding", "NAME", "The text's encoding, such as cp1251 or shift_jis."),
    _option("--sheet", "NAME", "The sheet of a workbook that holds the edges."),
]
