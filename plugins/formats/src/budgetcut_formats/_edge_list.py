"""Edge lists with no header. networkx ends each line with a dictionary of attributes."""

from __future__ import annotations

import ast
import re
import warnings
from typing import Any

from budgetcut.reading import Network, NetworkBuilder, Source, read_table

_LONGEST_DICTIONARY = 10_000


def read(source: Source) -> Network:
    if not re.search(r"(?m)^[^#\s]\S*[ \t]+\S+[ \t]+\{", source.head):
        return read_table(source, usually_bare=True)
    builder = NetworkBuilder(source)
    for line, text in enumerate(source.text.split("\n"), 1):
        if (words := text.split(maxsplit=2)) and not words[0].startswith("#"):
            if len(words) < 2 or (data := _dictionary("".join(words[2:]) or "{}")) is None:
                raise source.error("expected two vertices and a dictionary of plain values", line)
            builder.add_edge(words[0], words[1], data, line)
    return builder.build()


def _dictionary(text: str) -> dict[str, Any] | None:
    if len(text) > _LONGEST_DICTIONARY:
        return None
    # numpy's numbers print as calls, and infinity as a name.
    text = re.sub(r"np\.(?:float|int)\d+\(([^()]*)\)", r"\1", text.strip())
    text = re.sub(r"(?<=': )(inf|nan)(?=[,}])", r"'\1'", text)
    try:
        with warnings.catch_warnings(action="ignore"):
            data = ast.literal_eval(text)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        return None
    return data if isinstance(data, dict) else None
