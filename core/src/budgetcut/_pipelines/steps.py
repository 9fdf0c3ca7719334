"""From the entries of `steps:` to configured steps."""

import math
from typing import Any

from .._base.errors import unknown
from .._base.yaml import Node
from .._engine.step import CHOICES, CONDITIONS, Conditions, Step
from .._plugins.catalogue import Catalogue
from .._plugins.options import configure, option_fields

_KEYS = ("use", "with", "when", "time_limit", "work", "relax", "round")


def parse_step(node: Node, catalogue: Catalogue, namespace: str = "step") -> Step:
    entry, nothing = _entry(node), Node(None, node.place)
    name, given = entry["use"].text(), entry.get("with", nothing)
    claim = catalogue.claim(namespace, name, entry["use"].place)
    plugin = configure(name, claim.cls, given)
    seconds, work, relax = (entry.get(key, nothing) for key in ("time_limit", "work", "relax"))
    if "round" in entry and claim.kind == "preprocessor":
        raise node.error(f"{name!r} is a preprocessor, so put it before 'rounds:'")
    return Step(
        name,
        claim.kind,
        plugin,
        node.place,
        conditions(entry.get("when", nothing)),
        math.inf if seconds.empty else seconds.number(),
        math.inf if work.empty else work.number(),
        not relax.empty and relax.flag(),
        _inner_steps(plugin, given, catalogue),
        entry["round"].text() if "round" in entry else None,
    )


def conditions(node: Node) -> Conditions:
    given = node.mapping("condition", CONDITIONS)
    for key, choices in CHOICES.items():
        if (value := given.get(key)) and value.text().lower() not in choices:
            raise unknown(key, value.text(), choices, value.place)
    return frozenset((k, v.text().lower() if k in CHOICES else v.flag()) for k, v in given.items())


def _entry(node: Node) -> dict[str, Node]:
    if not isinstance(node.value, dict):
        return {"use": node}
    for name, options in node.value.items() if len(node.value) == 1 else ():
        if name not in _KEYS and (options.empty or isinstance(options.value, dict)):
            raise node.error(f"write this step as 'use: {name}', with its options under 'with:'")
    entry = node.mapping("key", (*_KEYS, "include", "rounds"))
    if "use" not in entry:
        raise node.error("a step needs 'use: NAME'")
    return entry


def _inner_steps(plugin: Any, given: Node, catalogue: Catalogue) -> tuple[Step, ...]:
    """A field with `metadata={"step": KIND}` names another step, unless it is in `"unless"`."""
    fields = option_fields(type(plugin))
    written = given.mapping("option", fields)
    steps = []
    for key, field in fields.items():
        value = getattr(plugin, field.name)
        own_choices = field.metadata.get("unless", ())
        if "step" not in field.metadata or value is None or value in own_choices:
            continue
        node = written.get(key) or Node.of(value, given.place)
        kind, name = field.metadata["step"], _entry(node)["use"].text()
        if name not in (choices := catalogue.classes(kind)):
            raise catalogue.unknown(kind, name, [*own_choices, *choices], node.place)
        steps.append(parse_step(node, catalogue))
    return tuple(steps)
