"""The text of `--list`."""

from __future__ import annotations

import attrs

from .._hooks import KINDS
from .._options import option_fields
from .._registry import Registry
from .._yaml import Node
from ..text import terminal_text


def listing(registry: Registry) -> str:
    sections = {"pipelines": {name: [_about(n)] for name, (n, _) in registry._named.items()}}
    for kind in KINDS:
        classes = sorted(registry._classes(kind).items())
        sections[f"{kind.replace('_', ' ')}s"] = {name: _describe(cls) for name, cls in classes}
    width = max(len(name) for entries in sections.values() for name in entries)
    lines = []
    for title, entries in sections.items():
        lines += ["", title.capitalize()] if entries else []
        for name, (summary, *details) in entries.items():
            lines.append(f"  {name:<{width}}  {summary}".rstrip())
            lines += [f"  {'':<{width}}    {detail}" for detail in details]
    return "\n".join(map(terminal_text, lines[1:]))


def _about(pipeline: Node) -> str:
    description = pipeline.value.get("description") if isinstance(pipeline.value, dict) else None
    return " ".join(description.text().split()) if description else ""


def _describe(cls: type) -> list[str]:
    lines = [" ".join((cls.__doc__ or "").strip().split("\n\n")[0].split())]
    if suffixes := getattr(cls, "suffixes", ()):
        lines[0] += f" ({' '.join(suffixes)})"
    if fields := option_fields(cls):
        options = (f"{name}: {_default(field.default)}" for name, field in fields.items())
        lines.append(f"with: {{{', '.join(options)}}}")
    return lines


def _default(value: object) -> str:
    if value is attrs.NOTHING:
        return "<required>"
    if hasattr(value, "factory"):
        return "<computed>"
    return {"None": "null", "True": "true", "False": "false"}.get(repr(value), str(value))
