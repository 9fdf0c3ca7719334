"""The text of `--list`."""

from collections.abc import Mapping

import attrs

from .._base.errors import flag_of
from .._base.text import terminal_text
from .._base.yaml import Node
from .._pipelines.registry import Registry
from .._plugins.declarations import declared
from .._plugins.keys import keys_of
from .._plugins.options import option_fields


def listing(registry: Registry) -> str:
    sections = {"pipelines": {name: [_about(node)] for name, node in registry.pipelines.items()}}
    for kind in registry.catalogue.kinds:
        sections[f"{kind.replace('_', ' ')}s"] = described(registry.catalogue.classes(kind))
    width = max(len(name) for entries in sections.values() for name in entries)
    lines = []
    for title, entries in sections.items():
        lines += ["", title.capitalize()] if entries else []
        for name, (summary, *details) in entries.items():
            lines.append(f"  {name:<{width}}  {summary}".rstrip())
            lines += [f"  {'':<{width}}    {detail}" for detail in details]
    return "\n".join(map(terminal_text, lines[1:]))


def described(classes: Mapping[str, type]) -> dict[str, list[str]]:
    """The lines for each name, in order. A class goes by the first name that it was given."""
    first = {cls: name for name, cls in reversed([*classes.items()])}
    return {
        name: _describe(cls) if first[cls] == name else [f"Another name for {first[cls]}."]
        for name, cls in sorted(classes.items())
    }


def _about(pipeline: Node) -> str:
    description = pipeline.value.get("description") if isinstance(pipeline.value, dict) else None
    return " ".join(description.text().split()) if description else ""


def _describe(cls: type) -> list[str]:
    lines = [" ".join((cls.__doc__ or "").strip().split("\n\n")[0].split())]
    if suffixes := getattr(cls, "suffixes", ()):
        lines[0] += f" ({' '.join(suffixes)})"
    if keys := keys_of(cls):
        lines.append(f"flags: {' '.join(flag_of(key.name) for key in keys)}")
    elif fields := option_fields(cls):
        options = (f"{name}: {_default(field.default)}" for name, field in fields.items())
        lines.append(f"with: {{{', '.join(options)}}}")
    if features := declared(cls):
        lines.append(f"handles: {', '.join(sorted(features))}")
    return lines


def _default(value: object) -> str:
    if value is attrs.NOTHING:
        return "<required>"
    if hasattr(value, "factory"):
        return "[]" if value.factory is list else "<computed>"
    return {"None": "null", "True": "true", "False": "false"}.get(repr(value), str(value))
