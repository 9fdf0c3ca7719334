"""The flags. Those in PROBLEM_OPTIONS are also the keys under a pipeline's `problem:`."""

from __future__ import annotations

from typing import Any

import click

from .._top import MAX_TIES
from .reading import READING_OPTIONS


def _option(flag: str, metavar: str, text: str, **more: Any) -> click.Option:
    return click.Option([flag], metavar=metavar, help=text, **more)


def _file(flag: str, text: str, **more: Any) -> click.Option:
    return _option(flag, "FILE", text, type=click.Path(readable=False), **more)


def _switch(flag: str, text: str) -> click.Option:
    return click.Option([flag], is_flag=True, default=None, help=text)


def _terminal_options(role: str) -> list[click.Option]:
    return [
        _option(f"--{role}", "V", f"A vertex on the {role}'s side. Repeatable.", multiple=True),
        _option(
            f"--{role}-where", "TEST", "Adds those that match, as in 'y>=53.3'.", multiple=True
        ),
        _file(f"--{role}-file", "Adds those that a file lists.", multiple=True),
    ]


PROBLEM_OPTIONS: list[click.Parameter] = [
    click.Argument(["graph"], nargs=-1, type=click.Path(readable=False, allow_dash=True)),
    _option("--budget", "T", "The most that the cut may cost; inf for no limit."),
    _option("--sense", "min|max", "Seek the lightest cut (the default) or the heaviest."),
    *_terminal_options("source"),
    *_terminal_options("target"),
    _option("--min-side", "N|P%", "The least number or share of vertices on each side."),
    _option("--vertex-weight", "NAME", "Measure --min-side by this vertex attribute."),
    _option("--missing-vertex-weight", "NUMBER", "For the vertices that lack it."),
    *READING_OPTIONS,
    _switch("--frontier", "List every non-dominated (cost, weight) pair, up to --budget if given."),
    _option("--top", "K|ties", "List the K best cuts, or all that tie for best."),
    _option("--max-ties", "N", f"The most cuts that --top ties lists (default {MAX_TIES})."),
    _switch("--flow", "Buy edges within the budget for the greatest flow between the terminals."),
    _file("--output", "Write the whole answer to a .json or .csv file."),
    _file("--plot", "Draw the answer in a .png, .svg or .pdf file."),
]

PARAMETERS: list[click.Parameter] = [
    click.Argument(["pipeline"], required=False, metavar="PIPELINE"),
    *PROBLEM_OPTIONS,
    _switch("--json", "Print the whole answer as JSON."),
    _option("--time-limit", "S", "Stop after S seconds of solving, with the best cut and bound."),
    _option("--gap", "G", "Stop once the gap is at most G, such as 0.01 or 1%."),
    _option("--seed", "N", "Seed for random choices (default 0)."),
    _option("--threads", "N", "Threads that a step may use (default 1)."),
    _file("--registry", "A YAML file of further pipelines and plugins."),
    _switch("--list", "List the pipelines, steps and formats."),
    _switch("--version", "Print the version."),
]
