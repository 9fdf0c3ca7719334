"""The limits of a run: the caller's, then the pipeline's, then the defaults."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, Literal

import attrs

from .._base.errors import InputError, quoted
from .._base.numbers import exact_argument
from .._base.yaml import Node

_WHOLE_RANGES = {"seed": range(2**64), "threads": range(1, 1025)}


@attrs.frozen
class Settings:
    time_limit: float = math.inf
    gap: float = 0
    seed: int = 0
    threads: int = 1
    cheapest: bool | Literal["quick"] = False

    @classmethod
    def of(cls, written: Mapping[str, Node], **given: Any) -> Settings:
        values = {k: _checked(k, node.text(), f"{node.place}: {k}") for k, node in written.items()}
        for key, value in given.items():
            if value is not None:
                values[key] = _checked(key, value, key)
        return cls(**values)


def _checked(key: str, value: Any, place: str) -> Any:
    if key == "cheapest":
        return "quick" if value == "quick" else Node(value, place).flag()
    if key == "gap" and str(value).endswith("%"):
        return _checked(key, exact_argument(place, str(value)[:-1]) / 100, place)
    number = exact_argument(place, value)
    if allowed := _WHOLE_RANGES.get(key):
        if number.is_infinite() or number != int(number) or int(number) not in allowed:
            raise InputError(
                f"{place}: expected a whole number from {allowed[0]} to {allowed[-1]},"
                f" not {quoted(value)}"
            )
        return int(number)
    if key == "gap" and number > 1:
        raise InputError(f"{place}: expected a share up to 1, such as 0.05 or 5%, not {value}")
    return float(number)
