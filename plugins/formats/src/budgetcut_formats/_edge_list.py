"""Edge lists with no header. networkx ends each line with a dictionary of attributes."""

from __future__ import annotations

import ast
import re
import warnings
from typing import Any

from budgetcut.reading import Network, NetworkBuilder, Source, option, read_table

_LONGEST_DICTIONARY = 10_000
_LONGEST_DELIMITER = 4
_LINE = re.compile(r"""([^{]*?)(?:"(\{.*\})"|(\{.*?\}))[ \t]*+(?:#[^{}]*+)?""")
# A tuple or a text in quotes may hold the delimiter.
_NAME = r"""(\((?:[^()]|\([^()]*+\))*+\)|"[^"]*+"|(?:(?!%s).)++)"""


def read(source: Source) -> Network:
    if not re.search(r"""(?m)^[^#{\n][^{\n]{2,}+\{ ?(['"}]|\d+:)""", source.head):
        return read_table(source, usually_bare=True)
    builder = NetworkBuilder(source)
    lines = [
        (line, *_parts(text.strip()))
        for line, text in enumerate(source.text.split("\n"), 1)
        if text.strip()[:1] not in "#"
    ]
    start = next((start for _, start, dictionary in lines if dictionary), "")
    names = _names(source.options.separator or _delimiter(start))
    if not names.fullmatch(start) and start.endswith(tuple(",;|")):
        return read_table(source, usually_bare=True)  # The dictionary is one of many columns.
    for line, start, dictionary in lines:
        if (data := _dictionary(dictionary or "{}")) is None:
            raise source.error("expected two vertices and a dictionary of plain values", line)
        if not (ends := names.fullmatch(start)):
            raise source.error(
                "expected two vertices before the dictionary; a name must not hold the delimiter,"
                f" which {option('separator')} sets",
                line,
            )
        builder.add_edge(ends[1].strip(' "'), ends[2].strip(' "'), data, line)
    return builder.build(two_way=False)


def _parts(text: str) -> tuple[str, str]:
    """What stands before the dictionary, and that."""
    if len(text) <= _LONGEST_DICTIONARY and (found := _LINE.fullmatch(text)):
        return found[1], found[3] or found[2].replace('""', '"')
    start, brace, rest = text.partition("{")
    return (start, brace + rest) if brace else (start.partition(" #")[0], "")


def _delimiter(start: str) -> str:
    """It stands before the dictionary too."""
    endings = (start[-size:] for size in range(_LONGEST_DELIMITER, 0, -1))
    marks = (x for x in endings if re.fullmatch(r"""[^\w()"']+""", x))
    return next((mark for mark in marks if _names(mark).fullmatch(start)), " ")


def _names(delimiter: str) -> re.Pattern[str]:
    mark = r"[ \t]++" if not delimiter.strip(" ") else re.escape(delimiter.strip(" ")) + " *+"
    name = _NAME % mark
    return re.compile(f"{name} *?{mark}{name}(?: *?{mark})?")


def _dictionary(text: str) -> dict[str, Any] | None:
    if len(text) > _LONGEST_DICTIONARY:
        return None
    # numpy's values print as calls, and infinity as a name.
    text = re.sub(r"np\.(?:float\d+|u?int\d+|str_)\(([^()]*)\)", r"\1", text.strip())
    text = re.sub(r"np\.(True|False)_", r"\1", text)
    text = re.sub(r"(?<=': )(inf|nan)(?=[,}])", r"'\1'", text)
    try:
        with warnings.catch_warnings(action="ignore"):
            data = ast.literal_eval(text)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        return None
    return data if isinstance(data, dict) else None
