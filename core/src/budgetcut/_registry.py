"""Everything that has a name: the plugins' classes and the named pipelines."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from . import _kernels, _writers, _yaml
from ._errors import InputError, unknown
from ._hooks import KINDS, STEP_METHODS
from ._pipeline import Pipeline
from ._plugins import Claim, Plugins
from ._settings import Settings
from ._step import Step
from ._yaml import Node

PipelineLike: TypeAlias = str | os.PathLike[str] | Sequence[Any] | Mapping[str, Any] | Node
RegistryLike: TypeAlias = "Registry | str | os.PathLike[str] | None"

# The build puts it beside the extension, in editable installs too.
_BUNDLED = Path(_kernels.__file__).with_name("registry.yaml")
_CACHED_PIPELINES = 256


class Registry:
    """The installed plugins and the bundled pipelines, plus those of a registry file.

    `plugins` adds modules, or other objects with hooks, for this registry alone.
    """

    def __init__(
        self, path: str | os.PathLike[str] | None = None, *, plugins: Iterable[object] = ()
    ) -> None:
        self._plugins = Plugins()
        self._named: dict[str, tuple[Node, Path]] = {}
        self._compiled: dict[object, Pipeline] = {}
        self._plugins.load(_writers, Path())
        self._plugins.load_installed()
        self._read(_BUNDLED)
        if path is not None:
            self._read(Path(path))
        for plugin in plugins:
            self._plugins.load(plugin, Path())
        # Steps of all kinds share one namespace, since a pipeline gives the name alone.
        self._claims: dict[str, dict[str, list[Claim]]] = {"step": {}}
        for kind in KINDS:
            names = self._claims.setdefault(_namespace(kind), {})
            for name, claim in self._plugins.claims(kind):
                names.setdefault(name, []).append(claim)

    def check(self, pipeline: PipelineLike) -> None:
        """Raises InputError if a pipeline, in any form that `solve` takes, has a mistake."""
        Settings.of(self._pipeline(pipeline))

    def definition(self, pipeline: PipelineLike) -> Node:
        """A pipeline as it was written, for tools that vary its options."""
        return self._locate(pipeline)[0]

    def _read(self, path: Path) -> None:
        content = _yaml.load(path).mapping("key", ("pipelines", "plugins"))
        nothing = Node(None, str(path))
        for node in content.get("plugins", nothing).entries():
            name = node.text()
            if name.endswith(".py") and not (path.parent / name).is_file():
                files = (file.name for file in path.parent.glob("*.py"))
                raise unknown("plugin file", name, files, node.place)
            self._plugins.load(name, path.parent)
        for name, node in content.get("pipelines", nothing).mapping("pipeline").items():
            self._named[name] = node, path.parent

    def _classes(self, kind: str) -> dict[str, type]:
        """The classes of one kind, for listing. To use one, ask `_claim`."""
        names = self._claims[_namespace(kind)]
        return {n: c.cls for n, claims in names.items() for c in claims if c.kind == kind}

    def _claim(self, namespace: str, name: str, place: str = "") -> Claim:
        names = self._claims[namespace]
        if name not in names:
            raise self._unknown(namespace.replace("_", " "), name, names, place)
        first, *others = names[name]
        if rival := next((claim for claim in others if claim.cls is not first.cls), None):
            raise InputError(
                f"{place}{': ' if place else ''}the name {name!r} is claimed by two plugins,"
                f" {first.plugin!r} and {rival.plugin!r}; remove or rename one"
            )
        return first

    def _step_class(self, name: str, place: str) -> tuple[str, type]:
        claim = self._claim("step", name, place)
        if not callable(getattr(claim.cls, STEP_METHODS[claim.kind], None)):
            raise InputError(
                f"{place}: plugin {claim.plugin!r} offers {name!r} as a {claim.kind},"
                f" but it has no method {STEP_METHODS[claim.kind]!r}"
            )
        return claim.kind, claim.cls

    def _unknown(self, what: str, name: str, choices: Iterable[str], place: str) -> InputError:
        error = unknown(what, name, choices, place)
        failures = "; ".join(self._plugins.failures)
        return InputError(f"{error} ({failures})") if failures else error

    def _pipeline(self, pipeline: PipelineLike) -> Pipeline:
        """Compiles a name, a file or what a file would hold, once."""
        if isinstance(pipeline, str) and pipeline in self._named:
            key: object = pipeline
        elif isinstance(pipeline, str | os.PathLike):
            key = _version(pipeline)
        else:
            key = (repr(pipeline),)
        if (compiled := self._compiled.get(key)) is None:
            if len(self._compiled) >= _CACHED_PIPELINES:
                self._compiled = {}
            node, folder = self._locate(pipeline)
            compiled = self._compiled[key] = Pipeline.parse(node, self, folder)
        return compiled

    def _steps(self, entries: Sequence[Any]) -> tuple[Step, ...]:
        return self._pipeline([entries] if isinstance(entries, str) else entries).steps

    def _locate(self, pipeline: PipelineLike) -> tuple[Node, Path]:
        if isinstance(pipeline, Node):
            return pipeline, Path()
        if not isinstance(pipeline, str | os.PathLike):
            return Node.of(pipeline, "pipeline"), Path()
        name, path = os.fspath(pipeline), Path(pipeline)
        if pipeline in self._named:
            return self._named[name]
        if pipeline in self._claims["step"]:
            return Node.of([name], "pipeline"), Path()
        if path.suffix.lower() in (".yaml", ".yml", ".json"):
            return _yaml.load(path), path.parent
        if path.exists() and not path.is_dir():
            if path.suffix.lower() not in ("", ".txt"):
                raise InputError(
                    f"{name} is not YAML; the pipeline comes first, as in 'auto {name}'"
                )
            return _yaml.load(path), path.parent
        raise self._unknown("pipeline", name, {**self._named, **self._claims["step"]}, "")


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


def _version(path: str | os.PathLike[str]) -> tuple[object, ...]:
    """Changes whenever the file does."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return path, None
    return path, status.st_ino, status.st_mtime_ns, status.st_size


def _namespace(kind: str) -> str:
    return "step" if kind in STEP_METHODS else kind
