"""What vertex attributes mean: labels, coordinates, and conditions on them."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np

from .._base.decimals import Floats
from .._base.errors import InputError, option, quoted, unknown
from .._base.numbers import signed
from .._base.types import read_only

Columns: TypeAlias = Mapping[str, Sequence[Any]]

_COORDINATES = (
    ("longitude", "latitude"),
    ("lon", "lat"),
    ("lng", "lat"),
    ("long", "lat"),
    ("x", "y"),
)
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "==": operator.eq,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
# An "and" or "or" inside quotes, or with no comparison after it, belongs to the value.
_CLAUSE = (
    rf"""(?is)\s*([^<>=!]+)({"|".join(_COMPARISONS)})\s*("[^"]*"|'[^']*'|[^<>=]+?)"""
    r"(?:\s*\Z|\s+(and|or)\s+(?=[^<>=!]+[<>=!]))"
)


def labels(names: Sequence[Hashable], columns: Columns) -> Sequence[str]:
    shown = list(map(str, names))
    for key in ("name", "label"):
        for vertex, label in enumerate(find_column(columns, key) or ()):
            if label is not None and (text := str(label).strip()):
                shown[vertex] = text
    return tuple(shown)


def aliases(names: Sequence[Hashable], labels: Sequence[str]) -> dict[str, list[int]]:
    """The vertices that a text may stand for. Names come first, so that 7 finds "7"."""
    by_name: dict[str, list[int]] = {}
    by_label: dict[str, list[int]] = {}
    for vertex, (name, label) in enumerate(zip(names, labels, strict=True)):
        by_name.setdefault(text := str(name), []).append(vertex)
        if label != text:
            by_label.setdefault(label, []).append(vertex)
    return by_label | by_name


def by_alias(names: Sequence[Hashable], aliases: dict[str, list[int]], wanted: object) -> int:
    if not (found := aliases.get(unicodedata.normalize("NFC", str(wanted)))):
        labels = (text for text, vertices in aliases.items() if text != str(names[vertices[0]]))
        raise unknown("vertex", wanted, [*names, *labels])
    if len(found) > 1:
        ids = ", ".join(quoted(names[vertex]) for vertex in found[:5])
        raise InputError(
            f"{len(found)} vertices have the label {quoted(wanted)}; name one by its id:"
            f" {ids}{', ...' if len(found) > 5 else ''}"
        )
    return found[0]


def positions(columns: Columns) -> Floats | None:
    pairs = [(find_column(columns, x), find_column(columns, y)) for x, y in _COORDINATES]
    candidates: list[Any] = [zip(xs, ys, strict=True) for xs, ys in pairs if xs and ys]
    for points in (*candidates, find_column(columns, "pos") or ()):
        array = np.array([_point(point) for point in points], float)
        if not np.isnan(array).all():
            return read_only(array)
    return None


def attribute(columns: Columns, name: str) -> list[Any]:
    if (column := find_column(columns, name)) is None:
        error = unknown("vertex attribute", name, columns)
        raise error if columns else InputError(f"{error}; {option('nodes', 'FILE')} adds some")
    return list(column)


def matches(columns: Columns, condition: str) -> list[bool]:
    """Numbers compare as numbers, anything else as text, and a missing value never matches.

    "and" binds more tightly than "or".
    """
    alternatives: list[list[list[bool]]] = [[]]
    at = 0
    while at < len(condition) or not alternatives[-1]:
        if not (match := re.compile(_CLAUSE).match(condition, at)):
            raise InputError(
                f"{quoted(condition)} is not a condition; write one like 'y>=53.3' or"
                " 'zone=3 and kind!=hub'"
            )
        test = _test(match[2], match[3].strip())
        values = attribute(columns, match[1].strip())
        alternatives[-1].append([value is not None and test(value) for value in values])
        at = match.end()
        if (match[4] or "").lower() == "or":
            alternatives.append([])
    met = (map(all, zip(*clauses, strict=True)) for clauses in alternatives)
    return list(map(any, zip(*met, strict=True)))


def _test(symbol: str, operand: str) -> Callable[[Any], bool]:
    compare, number = _COMPARISONS[symbol], _number(operand)
    ordered = compare not in (operator.eq, operator.ne)
    if ordered and number is None:
        raise InputError(f"{symbol} needs a number after it, not {quoted(operand)}")
    text = operand[1:-1] if operand[:1] in "'\"" and operand[:1] == operand[-1:] else operand

    def test(value: Any) -> bool:
        if isinstance(value, bool) and text.lower() in ("true", "false"):
            return compare(value, text.lower() == "true")
        if number is not None and (own := _number(value)) is not None:
            return compare(own, number)
        return not ordered and compare(str(value), text)

    return test


def find_column(columns: Columns, name: str) -> Sequence[Any] | None:
    if name in columns:
        return columns[name]
    return next((columns[key] for key in columns if key.casefold() == name.casefold()), None)


def _number(value: Any) -> Decimal | None:
    try:
        return signed(value)
    except ValueError:
        return None


def _point(point: Any) -> tuple[float, float]:
    try:
        x, y = map(float, (point.split(",") if isinstance(point, str) else tuple(point))[:2])
    except (TypeError, ValueError, OverflowError):
        return math.nan, math.nan
    return (x, y) if math.isfinite(x) and math.isfinite(y) else (math.nan, math.nan)
