"""Loading plugins, so that one that fails costs only its own steps."""

import importlib
import importlib.metadata
import importlib.util
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import attrs
import pluggy

from .._base.errors import log
from . import hooks


@attrs.frozen
class Claim:
    """A plugin's word that a name stands for one of its classes."""

    kind: str
    cls: type
    plugin: str


class Plugins:
    def __init__(self) -> None:
        self.failures: list[str] = []
        self._manager = pluggy.PluginManager(hooks.PROJECT)
        self._manager.add_hookspecs(hooks)

    def load_installed(self) -> None:
        # pluggy's own loader would stop at the first plugin that fails to import.
        for entry in importlib.metadata.entry_points(group=hooks.PROJECT):
            self._register(entry.value, entry.load)

    def load(self, plugin: object, folder: Path) -> None:
        """Takes a module's name, the path of a `.py` file, or an object that has the hooks."""
        if not isinstance(plugin, str | Path):
            self._register(getattr(plugin, "__name__", repr(plugin)), lambda: plugin)
        elif (name := str(plugin)).endswith(".py"):
            self._register(str(folder / name), lambda: _import_file(folder / name))
        else:
            self._register(name, lambda: importlib.import_module(name))

    def claims(self, kind: str) -> list[tuple[str, Claim]]:
        claims = []
        for hook in getattr(self._manager.hook, f"budgetcut_{kind}s").get_hookimpls():
            try:
                classes: Any = hook.function() or {}
                claims += [
                    (name, Claim(kind, cls, hook.plugin_name)) for name, cls in classes.items()
                ]
            except Exception as error:
                self._report(hook.plugin_name, error)
        return claims

    def _register(self, name: str, load: Callable[[], object]) -> None:
        plugin = None
        try:
            if not self._manager.is_registered(plugin := load()):
                taken = self._manager.has_plugin(name)
                self._manager.register(plugin, f"{name} ({id(plugin):x})" if taken else name)
                self._manager.check_pending()
        except (Exception, SystemExit) as error:
            if plugin is not None and self._manager.is_registered(plugin):
                self._manager.unregister(plugin)
            self._report(name, error)

    def _report(self, name: str, error: BaseException) -> None:
        self.failures.append(f"plugin {name!r} failed to load: {type(error).__name__}: {error}")
        log.warning(self.failures[-1])


def _import_file(path: Path) -> object:
    name = f"budgetcut_file_{path.stem}_{abs(hash(path.resolve())):x}"
    spec = importlib.util.spec_from_file_location(name, path)
    if spec is None or spec.loader is None:
        raise ImportError(f"{path} is not a Python file")
    # attrs looks a class's module up by name to resolve its annotations.
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
