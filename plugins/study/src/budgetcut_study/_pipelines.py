"""The pipelines of a study: named, in files or written out, each with options to sweep."""

from __future__ import annotations

import functools
import itertools
import json
import math
from collections.abc import Iterator
from pathlib import Path

import attrs

import budgetcut as bc
from budgetcut.config import Node, load, unknown

from ._files import File, find_file
from ._values import check_count, listed, senses

_KEYS = ("use", "steps", "name", "sweep", "sense")


@attrs.frozen
class Variant:
    """A pipeline with one value for each swept option."""

    name: str
    # A bundled name, or the definition itself, which needs no file on a worker.
    pipeline: str | Node
    identity: str
    time_limit: float | None
    senses: tuple[str, ...]


@attrs.frozen
class Setting:
    step: str
    option: str
    value: Node

    def __str__(self) -> str:
        nested = isinstance(self.value.value, dict | list)
        shown = json.dumps(self.value.plain()) if nested else self.value.text()
        return f"{self.step}.{self.option}={shown}"


@attrs.frozen
class Catalogue:
    """The registry, and what a worker must load to have the same steps."""

    registry: bc.Registry
    plugins: tuple[str | File, ...]
    own: dict[str, Node] | None  # The registry file's pipelines, if there is such a file.

    @classmethod
    def read(cls, path: Path | None) -> Catalogue:
        registry = bc.Registry(path)
        if path is None:
            return cls(registry, (), None)
        content, nothing = load(path).mapping("key"), Node(None, "")
        nodes = content.get("plugins", nothing).entries()
        plugins = tuple(
            find_file(path.parent / node.text(), node)
            if node.text().endswith(".py")
            else node.text()
            for node in nodes
        )
        return cls(registry, plugins, content.get("pipelines", nothing).mapping("pipeline"))

    def variants(self, entry: Node, folder: Path) -> Iterator[Variant]:
        keys = entry.mapping("key", _KEYS) if isinstance(entry.value, dict) else {"use": entry}
        if ("use" in keys) == ("steps" in keys):
            raise entry.error("a pipeline needs either 'use: NAME' or 'steps:'")
        if "steps" in keys and "name" not in keys:
            raise entry.error("a pipeline that lists its steps needs a 'name'")
        name = (keys.get("name") or keys["use"]).text()
        pipeline, definition, written = self._locate(keys, folder)
        own = _entries(definition)
        wanted = tuple(senses(keys["sense"])) if "sense" in keys else ("min", "max")
        for settings in _combinations(keys.get("sweep", Node(None, entry.place)), own.get("steps")):
            swept = Node(_applied(own, settings), definition.place)
            self.registry.check(swept)
            limit = own.get("time_limit")
            yield Variant(
                " ".join([name, *map(str, settings)]),
                swept if settings else pipeline,
                self._identity(Node(_applied(_entries(written), settings), written.place)),
                None if limit is None or limit.empty else limit.number(),
                wanted,
            )

    def _locate(self, keys: dict[str, Node], folder: Path) -> tuple[str | Node, Node, Node]:
        """What a worker gets, its definition with includes spliced in, and what its id holds."""
        use = keys.get("use")
        if use is None:
            written = Node(keys["steps"].entries(), keys["steps"].place)
        elif use.text().lower().endswith((".yaml", ".yml")):
            written = load(find_file(folder / use.text(), use).path)
        else:
            return self._named(use)
        definition = self.registry.definition(written)
        return definition, definition, written

    def _named(self, use: Node) -> tuple[str | Node, Node, Node]:
        name = use.text()
        try:
            definition = self.registry.definition(name)
        except bc.InputError as error:
            raise use.error(str(error)) from None
        if definition.place == "pipeline":  # The name of a single step.
            definition = Node([use], use.place)
        written = (_identities() | (self.own or {})).get(name, definition)
        is_bundled = self.own is None and not Path(name).exists()
        return name if is_bundled else definition, definition, written

    def _identity(self, pipeline: Node) -> str:
        """An included pipeline counts by its name if it is bundled, and else by its steps."""
        own, steps = self.own or {}, _entries(pipeline)["steps"].entries()
        includes = (step.value.get("include") for step in steps if isinstance(step.value, dict))
        included = (own[node.text()] for node in includes if node and node.text() in own)
        parts = (self._identity(Node(_entries(node), "")) for node in included)
        return "".join([json.dumps(pipeline.plain(), sort_keys=True), *parts])


@functools.cache
def _identities() -> dict[str, Node]:
    return load(Path(__file__).with_name("_identities.yaml")).mapping("pipeline")


def _entries(pipeline: Node) -> dict[str, Node]:
    given = pipeline.mapping("key") if isinstance(pipeline.value, dict) else {"steps": pipeline}
    return {key.replace("-", "_"): node for key, node in given.items() if key != "description"}


def _combinations(sweep: Node, steps: Node | None) -> Iterator[tuple[Setting, ...]]:
    """`sweep` maps a step to its options, and each option to the values to try."""
    names = [_step_name(step) for step in (steps.entries() if steps else ())]
    axes = []
    for step, options in sweep.mapping("step").items():
        if step not in names:
            raise unknown("step of this pipeline", step, filter(None, names), options.place)
        for option, values in options.mapping("option").items():
            axes.append([Setting(step, option, value) for value in listed(values, "value")])
    check_count(math.prod(map(len, axes)), sweep)
    return itertools.product(*axes)


def _step_name(step: Node) -> str | None:
    node = step.value.get("use") if isinstance(step.value, dict) else step
    return node.text() if node else None


def _applied(pipeline: dict[str, Node], settings: tuple[Setting, ...]) -> dict[str, Node]:
    for setting in settings:
        steps = [
            _with(step, setting) if _step_name(step) == setting.step else step
            for step in pipeline["steps"].entries()
        ]
        pipeline = pipeline | {"steps": Node(steps, pipeline["steps"].place)}
    return pipeline


def _with(step: Node, setting: Setting) -> Node:
    entry = step.value if isinstance(step.value, dict) else {"use": step}
    given = entry["with"].mapping("option") if "with" in entry else {}
    options = {key.replace("-", "_"): node for key, node in given.items()}
    options[setting.option.replace("-", "_")] = setting.value
    return Node(entry | {"with": Node(options, setting.value.place)}, step.place)
