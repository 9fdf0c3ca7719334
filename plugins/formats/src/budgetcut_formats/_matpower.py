"""MATPOWER cases. The file is a program, of which only the literal tables are read."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any

from budgetcut.reading import Network, NetworkBuilder, Source, as_written

_BUS = (
    "bus_i",
    "type",
    "Pd",
    "Qd",
    "Gs",
    "Bs",
    "area",
    "Vm",
    "Va",
    "baseKV",
    "zone",
    "Vmax",
    "Vmin",
)
_BRANCH = (
    *("fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status"),
    *("angmin", "angmax"),
)
_RATINGS = ("rateA", "rateB", "rateC")


def read(source: Source) -> Network:
    code = _without_comments(source.text)
    builder, buses = NetworkBuilder(source), list(_table(source, code, "bus", _BUS))
    labels = _bus_names(code)
    for index, (line, bus) in enumerate(buses):
        label = {"label": labels[index]} if len(labels) == len(buses) else {}
        builder.add_vertex(_id(bus["bus_i"]), bus | label, line)
    dropped = unlimited = 0
    for line, branch in _table(source, code, "branch", _BRANCH):
        if branch.get("status") == 0:
            dropped += 1
            continue
        unlimited += branch.get("rateA") == 0
        branch |= {rating: math.inf for rating in _RATINGS if branch.get(rating) == 0}
        builder.add_edge(_id(branch.pop("fbus")), _id(branch.pop("tbus")), branch, line)
    if dropped:
        source.notice(f"dropped {dropped} branches that are out of service")
    if unlimited:
        source.notice(f"{unlimited} branches have a rateA of 0, which means unlimited")
    if re.search(r"\.dcline\s*=\s*\[\s*\d", code):
        source.notice("its DC lines are left out")
    if change := re.search(r"(?m)^[ \t]*\w+\.(bus|branch)\(", code):
        line = code.count("\n", 0, change.start()) + 1
        source.notice(f"line {line} changes the {change[1]} table, but code is not run")
    return builder.build()


def _without_comments(text: str) -> str:
    """Lines keep their numbers."""
    lines, depth = [], 0
    for line in text.split("\n"):
        depth += line.strip() == "%{"
        lines.append("" if depth else line.partition("%")[0])
        depth -= bool(depth) and line.strip() == "%}"
    return "\n".join(lines)


def _table(
    source: Source, code: str, name: str, columns: tuple[str, ...]
) -> Iterator[tuple[int, dict[str, Any]]]:
    if not (start := re.search(rf"(?m)^[ \t]*(?:\w+\.)?{name}\s*=\s*\[", code)):
        raise source.error(f"found no table 'mpc.{name} = [ ... ]'")
    first = code.count("\n", 0, start.end()) + 1
    if (end := code.find("]", start.end())) < 0:
        raise source.error("a '[' opens here and is never closed", first)
    width, carried = 0, []
    for line, text in enumerate(code[start.end() : end].split("\n"), first):
        text, goes_on, _ = text.partition("...")
        carried.append(text)
        if goes_on:
            continue
        text, carried = " ".join(carried), []
        for row in filter(None, (part.replace(",", " ").split() for part in text.split(";"))):
            width = width or max(2, len(row))
            if len(row) != width:
                raise source.error(f"expected {width} values in each row, not {len(row)}", line)
            yield line, dict(zip(columns, map(as_written, row), strict=False))


def _bus_names(code: str) -> list[str]:
    names = re.search(r"\.bus_name\s*=\s*\{([^}]*)", code)
    quoted = re.findall(r"'((?:[^'\n]|'')*)'", names[1]) if names else []
    return [name.replace("''", "'").strip() for name in quoted]


def _id(number: Any) -> str:
    return str(int(number) if isinstance(number, float) and number.is_integer() else number)
