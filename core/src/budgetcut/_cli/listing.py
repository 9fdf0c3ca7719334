"""The text of `--list`."""

import attrs

from .._base.text import terminal_text
from .._base.yaml import Node
from .._model.features import FEATURES, QUESTIONS
from .._pipelines.registry import Registry
from .._plugins.declarations import handled
from .._plugins.hooks import KINDS
from .._plugins.options import option_fields


def listing(registry: Registry) -> str:
    sections = {"pipelines": {name: [_about(node)] for name, node in registry._named.items()}}
    for kind in KINDS:
        classes = sorted(registry._catalogue.classes(kind).items())
        sections[f"{kind.replace('_', ' ')}s"] = {
            name: _describe(cls, kind) for name, cls in classes
        }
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


def _describe(cls: type, kind: str) -> list[str]:
    lines = [" ".join((cls.__doc__ or "").strip().split("\n\n")[0].split())]
    if suffixes := getattr(cls, "suffixes", ()):
        lines[0] += f" ({' '.join(suffixes)})"
    if fields := option_fields(cls):
        options = (f"{name}: {_default(field.default)}" for name, field in fields.items())
        lines.append(f"with: {{{', '.join(options)}}}")
    if features := handled(cls, kind):
        lines.append(
            f"handles: {', '.join(name for name in (*FEATURES, *QUESTIONS) if name in features)}"
        )
    return lines


def _default(value: object) -> str:
    if value is attrs.NOTHING:
        return "<required>"
    if hasattr(value, "factory"):
        return "<computed>"
    return {"None": "null", "True": "true", "False": "false"}.get(repr(value), str(value))
