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
from .._plugins.catalogue import Catalogue, installed
from .._plugins.hooks import INSTALLED
from .._plugins.loading import Plugins
from .formats import check_version
from .includes import Includes
from .pipeline import Pipeline
from .steps import parse_steps

# A name, a file, what a file would hold, or a step as an object.
PipelineLike: TypeAlias = Any
RegistryLike: TypeAlias = "Registry | str | os.PathLike[str] | None"

BUNDLED = INSTALLED / "registry.yaml"
if not BUNDLED.exists():  # An editable install has no copy, so that an edit needs no build.
    BUNDLED = Path(__file__).parents[4] / "registry.yaml"
_CACHED_PIPELINES = 256


class Registry:
    """The installed plugins and the bundled pipelines, plus those of a registry file.

    `plugins` adds modules, or other objects with hooks, for this registry alone.
    """

    def __init__(
        self, path: str | os.PathLike[str] | None = None, *, plugins: Iterable[object] = ()
    ) -> None:
        self.pipelines: dict[str, Node] = {}
        self._compiled: dict[object, Pipeline] = {}
        self._folder = Path() if path is None else Path(path).parent
        self._read(BUNDLED)
        self._bundled = dict(self.pipelines)
        further = [*(() if path is None else self._read(Path(path))), *plugins]
        self.catalogue = self._catalogue_with(further)

    def check(self, pipeline: PipelineLike) -> None:
        """Raises InputError if a pipeline, in any form that `solve` takes, has a mistake."""
        Settings.of(self.compiled(pipeline).settings)

    def definition(self, pipeline: PipelineLike) -> Node:
        """A pipeline with its includes spliced in, for tools that vary its options."""
        return Includes(self.pipelines, self._bundled).spliced(self._locate(pipeline)[0])

    def _catalogue_with(self, plugins: list[object]) -> Catalogue:
        return Catalogue(Plugins(plugins))

    def _read(self, path: Path) -> list[str | Path]:
        """Adds the file's pipelines, and returns its plugins."""
        whole, nothing = yaml.load(path), Node(None, str(path))
        check_version(whole.mapping("key").get("version"))
        content = whole.mapping("key", ("pipelines", "plugins", "version"))
        plugins: list[str | Path] = []
        for node in content.get("plugins", nothing).entries():
            name = node.text()
            if name.endswith(".py") and not (path.parent / name).is_file():
                files = (file.name for file in path.parent.glob("*.py"))
                raise unknown("plugin file", name, files, node.place)
            plugins.append(path.parent / name if name.endswith(".py") else name)
        self.pipelines.update(content.get("pipelines", nothing).mapping("pipeline"))
        return plugins

    def compiled(self, pipeline: PipelineLike) -> Pipeline:
        """Compiles a name, a file or what a file would hold, once."""
        try:
            named = not isinstance(pipeline, str | os.PathLike) or pipeline in self.pipelines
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
        return Pipeline.parse(self.definition(node), self.catalogue, folder)

    def steps(self, entries: Sequence[Any]) -> tuple[Step, ...]:
        return self.compiled([entries] if isinstance(entries, str) else entries).steps

    def default_steps(self) -> tuple[Step, ...]:
        """Those of the bundled `auto`, as far as their plugins are installed."""
        return self._default_steps

    @functools.cached_property
    def _default_steps(self) -> tuple[Step, ...]:
        def is_installed(entry: Node) -> bool:
            use = entry.value.get("use") if isinstance(entry.value, dict) else entry
            return use is None or use.text() in self.catalogue.steps

        with contextlib.suppress(InputError):
            if self.pipelines["auto"] is self._bundled["auto"]:
                return self.compiled("auto").steps
        entries = []
        for entry in self.definition(self._bundled["auto"]).value["steps"].entries():
            if isinstance(entry.value, dict) and "rounds" in entry.value:
                members = list(filter(is_installed, entry.value["rounds"].entries()))
                rounds = Node(entry.value | {"rounds": Node(members, entry.place)}, entry.place)
                entries += [rounds] * bool(members)
            elif is_installed(entry):
                entries.append(entry)
        return tuple(parse_steps(entries, self.catalogue))

    def _locate(self, pipeline: PipelineLike) -> tuple[Node, Path]:
        if isinstance(pipeline, Node):
            return pipeline, Path()
        if not isinstance(pipeline, str | os.PathLike):
            is_one_step = not isinstance(pipeline, Sequence | Mapping | int | float | None)
            return Node.of([pipeline] if is_one_step else pipeline, "pipeline"), Path()
        name, path = os.fspath(pipeline), Path(pipeline)
        if pipeline in self.pipelines:
            return self.pipelines[name], self._folder
        if pipeline in self.catalogue.steps:
            return Node.of([name], "pipeline"), Path()
        if path.suffix.lower() in (".yaml", ".yml", ".json"):
            return yaml.load(path), path.parent
        if path.exists() and not path.is_dir():
            if path.suffix.lower() not in ("", ".txt"):
                raise InputError(
                    f"{name} is not YAML; the pipeline comes first, as in 'auto {name}'"
                )
            return yaml.load(path), path.parent
        raise self.catalogue.unknown("pipeline", name, [*self.pipelines, *self.catalogue.steps], "")


class _Default(Registry):
    """Shares the plugins that `Problem` and the results look their names up in."""

    def _catalogue_with(self, plugins: list[object]) -> Catalogue:
        return installed()


def registry_for(registry: RegistryLike) -> Registry:
    """The registry that an argument stands for. Plugins load once for each version of a file."""
    if isinstance(registry, Registry):
        return registry
    if registry is None:
        return _shared(None, None)
    return _shared(os.fspath(registry), _version(registry))


@functools.lru_cache(maxsize=16)
def _shared(path: str | None, _version: object) -> Registry:
    return _Default() if path is None else Registry(path)


def _version(path: Any) -> tuple[object, ...]:
    """Changes whenever the file does."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return path, None
    return path, status.st_ino, status.st_mtime_ns, status.st_size


def _content(value: Any) -> object:
    """A key for plain data. An array or another object may change, so that is a TypeError."""
    if type(value) in (str, int, float, bool, type(None)):
        return type(value), value
    if isinstance(value, Node):
        return Node, _content(value.value), value.place, value.bare
    if isinstance(value, Mapping):
        return dict, *((_content(key), _content(item)) for key, item in value.items())
    if isinstance(value, list | tuple):
        return list, *map(_content, value)
    raise TypeError(value)
