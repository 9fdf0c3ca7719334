"""The core's own output formats, registered like anyone's."""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import attrs

from .._answers.json import as_json
from .._answers.result import CutList
from .._base.text import spreadsheet_text
from .._model.problem import Problem
from .._plugins.hooks import hookimpl

_LEADING_COLUMNS = ("record", "cut", "status", "source", "target", "vertex", "side")


class JsonWriter:
    """The whole answer as one JSON object."""

    suffixes = (".json",)

    def write(self, answer: Any, problem: Problem, path: Path) -> None:
        path.write_text(as_json(answer) + "\n", encoding="ascii")


class CsvWriter:
    """The whole answer as one table, with a row for it, each edge, each vertex and each step."""

    suffixes = (".csv",)

    def write(self, answer: Any, problem: Problem, path: Path) -> None:
        rows = [{_cell(k): _cell(v) for k, v in row.items()} for row in _rows(answer)]
        used = dict.fromkeys(key for row in rows for key in row)
        columns = dict.fromkeys([*(key for key in _LEADING_COLUMNS if key in used), *used])
        # Excel reads UTF-8 only after a byte-order mark, which other tools are better without.
        plain = all(text.isascii() for row in [used, *(r.values() for r in rows)] for text in row)
        encoding = "ascii" if plain else "utf-8-sig"
        with path.open("w", encoding=encoding, errors="backslashreplace", newline="") as file:
            writer = csv.DictWriter(file, list(columns))
            writer.writeheader()
            writer.writerows(rows)


def _rows(answer: Any) -> Iterator[dict[str, Any]]:
    if isinstance(answer, CutList):
        yield {"record": "list", **_scalars(answer)}
        for number, result in enumerate(answer, 1):
            yield from _answer_rows(result, cut=number)
    else:
        yield from _answer_rows(answer)
    for step in getattr(answer, "steps", ()):
        counters = "; ".join(f"{name}={count}" for name, count in step.counters.items())
        yield {"record": "step", **_scalars(step), "counters": counters}


def _answer_rows(answer: Any, **own: Any) -> Iterator[dict[str, Any]]:
    yield {"record": "answer", **own, **_scalars(answer)}
    for edge in answer.edges:
        renamed = {f"{k} (input)" if k in ("record", "cut") else k: v for k, v in edge.items()}
        yield {"record": "edge", **own, **renamed}
    labels = getattr(answer, "_labels", None)
    for side, names in enumerate(getattr(answer, "sides", None) or ()):
        for name in names:
            label = {"label": labels.get(name)} if labels else {}
            yield {"record": "vertex", **own, "vertex": name, "side": side, **label}


def _scalars(record: Any) -> dict[str, Any]:
    values = {field.name: getattr(record, field.name) for field in attrs.fields(type(record))}
    for name in ("pieces", "side_weights"):
        if pair := values.get(name):
            values[name] = f"{pair[0]}; {pair[1]}"
    return {k: v for k, v in values.items() if isinstance(v, str | int | float)}


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else spreadsheet_text(str(value))


@hookimpl
def budgetcut_writers() -> dict[str, type]:
    return {"json": JsonWriter, "csv": CsvWriter}
