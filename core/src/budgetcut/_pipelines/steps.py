"""From the entries of `steps:` to configured steps."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import attrs

from .._base.errors import unknown
from .._base.yaml import Node
from .._engine.step import CHOICES, CONDITIONS, Conditions, Step
from .._plugins.catalogue import Catalogue
from .._plugins.declarations import method
from .._plugins.options import configure, option_fields

_KEYS = ("use", "with", "when", "time_limit", "work", "work_per_edge", "relax")
_GROUPS = {"include", "rounds"}


def parse_steps(entries: Iterable[Node], catalogue: Catalogue) -> Iterator[Step]:
    for group, node in enumerate(entries):
        if not (isinstance(node.value, dict) and "rounds" in node.value):
            yield parse_step(node, catalogue)
            continue
        entry = node.mapping("key beside 'rounds'", ("rounds", "when"))
        if not entry["rounds"].entries():
            raise node.error("'rounds:' needs at least one step")
        when = conditions(entry.get("when", Node(None, node.place)))
        for member in entry["rounds"].entries():
            if isinstance(member.value, dict) and (keys := member.value.keys() & _GROUPS):
                raise member.error(f"'rounds:' holds only steps, not '{min(keys)}:'")
            if (step := parse_step(member, catalogue)).kind == "preprocessor":
                raise member.error(f"{step.name!r} is a preprocessor, so put it before 'rounds:'")
            yield attrs.evolve(step, when=step.when | when, group=group)


def parse_step(node: Node, catalogue: Catalogue, namespace: str | None = None) -> Step:
    entry, nothing = _entry(node), Node(None, node.place)
    use, given = entry["use"], entry.get("with", nothing)
    if _is_object(use):
        name, kind, plugin = _own_step(use, given, catalogue)
    else:
        name = use.text()
        claim = catalogue.claim(namespace or catalogue.steps.get(name, "step"), name, use.place)
        kind, plugin = claim.kind, configure(name, claim.cls, given)
    seconds, work, per_edge, relax = (entry.get(key, nothing) for key in _KEYS[3:])
    return Step(
        name,
        kind,
        plugin,
        node.place,
        conditions(entry.get("when", nothing)),
        math.inf if seconds.empty else seconds.number(),
        work.number() if not work.empty else math.inf if per_edge.empty else 0,
        0 if per_edge.empty else per_edge.number(),
        not relax.empty and relax.flag(),
        _inner_steps(plugin, given, catalogue),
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
    entry = node.mapping("key", (*_KEYS, *sorted(_GROUPS)))
    if "use" not in entry:
        raise node.error("a step needs 'use: NAME'")
    return entry


def _is_object(node: Node) -> bool:
    return not isinstance(node.value, str | int | float | list | dict | None)


def _own_step(use: Node, options: Node, catalogue: Catalogue) -> tuple[str, str, Any]:
    """The name, kind and instance of a step that Python gave as a class or an object."""
    plugin = use.value
    name = (plugin if isinstance(plugin, type) else type(plugin)).__name__
    if isinstance(plugin, type):
        plugin = configure(name, plugin, options)
    elif not options.empty:
        raise options.error(f"an object has its options already; give the class {name} instead")
    for kind, needed in catalogue.step_methods.items():
        if method(plugin, needed):
            return name, kind, plugin
    raise use.error(f"{name} has none of the methods {', '.join(catalogue.step_methods.values())}")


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
        kind, use = field.metadata["step"], _entry(node)["use"]
        if not _is_object(use) and use.text() not in (choices := catalogue.classes(kind)):
            raise catalogue.unknown(kind, use.text(), [*own_choices, *choices], node.place)
        steps.append(parse_step(node, catalogue))
    return tuple(steps)
