"""Everything that has a name: the plugins' classes and the named pipelines."""

import contextlib
import functools
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from .._base import yaml
from .._base.errors import InputError, unknown
from .._base.yaml import Node
from .._engine.settings import Settings
from .._engine.step import Step
from .._plugins.catalogue import Catalogue
from .._plugins.hooks import INSTALLED
from .._plugins.loading import Plugins
from .includes import Includes
from .pipeline import Pipeline
from .steps import parse_step

PipelineLike: TypeAlias = str | os.PathLike[str] | Sequence[Any] | Mapping[str, Any] | Node
RegistryLike: TypeAlias = "Registry | str | os.PathLike[str] | None"

_CACHED_PIPELINES = 256


class Registry:
    """The installed plugins and the bundled pipelines, plus those of a registry file.

    `plugins` adds modules, or other objects with hooks, for this registry alone.
    """

    def __init__(
        self, path: str | os.PathLike[str] | None = None, *, plugins: Iterable[object] = ()
    ) -> None:
        self._named: dict[str, Node] = {}
        self._compiled: dict[object, Pipeline] = {}
        self._default: tuple[Step, ...] | None = None
        loaded = Plugins()
        loaded.load("budgetcut._writing.writers", Path())
        loaded.load_installed()
        self._read(INSTALLED / "registry.yaml", loaded)
        self._bundled = dict(self._named)
        self._folder = INSTALLED if path is None else Path(path).parent
        if path is not None:
            self._read(Path(path), loaded)
        for plugin in plugins:
            loaded.load(plugin, Path())
        self._catalogue = Catalogue(loaded)

    def check(self, pipeline: PipelineLike) -> None:
        """Raises InputError if a pipeline, in any form that `solve` takes, has a mistake."""
        Settings.of(self._pipeline(pipeline).settings)

    def definition(self, pipeline: PipelineLike) -> Node:
        """A pipeline with includes and rounds as plain steps, for tools that vary its options."""
        return Includes(self._named, self._bundled).spliced(self._locate(pipeline)[0])

    def _read(self, path: Path, plugins: Plugins) -> None:
        content = yaml.load(path).mapping("key", ("pipelines", "plugins"))
        nothing = Node(None, str(path))
        for node in content.get("plugins", nothing).entries():
            name = node.text()
            if name.endswith(".py") and not (path.parent / name).is_file():
                files = (file.name for file in path.parent.glob("*.py"))
                raise unknown("plugin file", name, files, node.place)
            plugins.load(name, path.parent)
        self._named.update(content.get("pipelines", nothing).mapping("pipeline"))

    def _pipeline(self, pipeline: PipelineLike) -> Pipeline:
        """Compiles a name, a file or what a file would hold, once."""
        try:
            named = not isinstance(pipeline, str | os.PathLike) or pipeline in self._named
            key = _content(pipeline) if named else _version(pipeline)
        except TypeError:
            return self._compile(pipeline)
        if (compiled := self._compiled.get(key)) is None:
            if len(self._compiled) >= _CACHED_PIPELINES:
                self._compiled = {}
            compiled = self._compiled[key] = self._compile(pipeline)
        return compiled

    def _compile(self, pipeline: PipelineLike) -> Pipeline:
        node, folder = self._locate(pipeline)
        return Pipeline.parse(self.definition(node), self._catalogue, folder)

    def _steps(self, entries: Sequence[Any]) -> tuple[Step, ...]:
        return self._pipeline([entries] if isinstance(entries, str) else entries).steps

    def _default_steps(self) -> tuple[Step, ...]:
        """Those of the bundled `auto`, as far as their plugins are installed."""
        if (steps := self._default) is None:
            entries, steps = self.definition(self._bundled["auto"]).value["steps"].entries(), ()
            for entry in entries:
                with contextlib.suppress(InputError):
                    steps += (parse_step(entry, self._catalogue),)
            self._default = steps
        return steps

    def _locate(self, pipeline: PipelineLike) -> tuple[Node, Path]:
        if isinstance(pipeline, Node):
            return pipeline, Path()
        if not isinstance(pipeline, str | os.PathLike):
            return Node.of(pipeline, "pipeline"), Path()
        name, path = os.fspath(pipeline), Path(pipeline)
        if pipeline in self._named:
            return self._named[name], self._folder
        if pipeline in self._catalogue.steps:
            return Node.of([name], "pipeline"), Path()
        if path.suffix.lower() in (".yaml", ".yml", ".json"):
            return yaml.load(path), path.parent
        if path.exists() and not path.is_dir():
            if path.suffix.lower() not in ("", ".txt"):
                raise InputError(
                    f"{name} is not YAML; the pipeline comes first, as in 'auto {name}'"
                )
            return yaml.load(path), path.parent
        raise self._catalogue.unknown("pipeline", name, [*self._named, *self._catalogue.steps], "")


def registry_for(registry: RegistryLike) -> Registry:
    """The registry that an argument stands for. Plugins load once for each version of a file."""
    if isinstance(registry, Registry):
        return registry
    if registry is None:
        return _shared(None, None)
    return _shared(os.fspath(registry), _version(registry))


@functools.lru_cache(maxsize=16)
def _shared(path: str | None, _version: object) -> Registry:
    return Registry(path)


def _version(path: Any) -> tuple[object, ...]:
    """Changes whenever the file does."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return path, None
    return path, status.st_ino, status.st_mtime_ns, status.st_size


def _content(value: Any) -> object:
    """A key for plain data. An array or another object may change, so that is a TypeError."""
    if isinstance(value, Node):
        return Node, _content(value.value), value.place, value.bare
    if isinstance(value, Mapping):
        return dict, *((_content(key), _content(item)) for key, item in value.items())
    if isinstance(value, list | tuple):
        return list, *map(_content, value)
    if type(value) not in (str, int, float, bool, type(None)):
        raise TypeError(value)
    return type(value), value
