"""MATPOWER cases. The file is a program, of which only the literal tables are read."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any

from budgetcut.reading import Network, NetworkBuilder, Source, option

from . import _matlab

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
_ISOLATED = 4  # The type of a bus that is out of service.
_DECIDING = ("bus_i", "type", "fbus", "tbus", "status")


def read(source: Source) -> Network:
    code, keeps_idle = _matlab.without_comments(source.text), source.options.keeps_idle
    builder, buses = NetworkBuilder(source), list(_table(source, code, "bus", _BUS))
    labels, idle = _bus_names(source, code, len(buses)), set()
    for index, (line, bus) in enumerate(buses):
        if bus["type"] == _ISOLATED and not keeps_idle:
            idle.add(_id(bus["bus_i"]))
        else:
            label = {"label": labels[index]} if labels else {}
            builder.add_vertex(_id(bus["bus_i"]), bus | label, line)
    dropped = unlimited = 0
    for line, branch in _table(source, code, "branch", _BRANCH):
        ends = _id(branch.pop("fbus")), _id(branch.pop("tbus"))
        if (branch.get("status") == 0 and not keeps_idle) or idle.intersection(ends):
            dropped += 1
            continue
        unlimited += branch.get("rateA") == 0
        branch |= {rating: math.inf for rating in _RATINGS if branch.get(rating) == 0}
        builder.add_edge(*ends, branch, line)
    if dropped or idle:
        source.notice(
            f"dropped {dropped} branches and {len(idle)} buses that are out of service;"
            f" {option('out_of_service', 'keep')} keeps them"
        )
    if unlimited:
        source.notice(f"{unlimited} branches have a rateA of 0, which means unlimited")
    if re.search(r"\.dcline\s*=\s*\[\s*\d", code):
        source.notice("its DC lines are left out")
    return builder.build()


def _table(
    source: Source, code: str, name: str, columns: tuple[str, ...]
) -> Iterator[tuple[int, dict[str, Any]]]:
    table = rf"(?m)(?:^|[;,])[ \t]*+(?:\w++\.)?{name}"
    if not (start := re.search(rf"{table}\s*+=\s*+\[", code)):
        raise source.error(f"found no table 'mpc.{name} = [ ... ]'")
    if change := re.compile(rf"{table}[ \t]*+(\([^=\n]{{0,999}}+)?=(?!=)").search(
        code, start.end()
    ):
        line = code.count("\n", 0, change.end()) + 1
        source.notice(f"line {line} changes or extends the {name} table, but code is not run")
    for line, values in _matlab.rows(source, code, start.end()):
        row = dict(zip(columns, values, strict=False))
        for key in _DECIDING:
            if isinstance(text := row.get(key), str):
                message = f"expected a number as {key}, not {text[:80]!r}; code is not run"
                raise source.error(message, line)
        yield line, row


def _bus_names(source: Source, code: str, count: int) -> list[str]:
    table = re.search(rf"\.bus_name\s*=\s*\{{((?:{_matlab.TEXT}|[^}}])*+)", code)
    texts = re.findall(_matlab.TEXT, table[1]) if table else []
    if texts and len(texts) != count:
        source.notice(f"left out its {len(texts)} bus names, since there are {count} buses")
        return []
    return [text[1:-1].replace(2 * text[0], text[0]).strip() for text in texts]


def _id(number: Any) -> str:
    return str(int(number) if isinstance(number, float) and number.is_integer() else number)
