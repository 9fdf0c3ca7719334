"""What a plugin's class says of itself: the features it handles, and its optional methods."""

from collections.abc import Callable
from typing import Any, TypeVar

from .._base.errors import unknown
from .._model.features import FEATURES, QUESTIONS, expanded
from .options import option_fields

_Class = TypeVar("_Class", bound=type)


def handles(
    *features: str, when: Callable[[Any], bool] | None = None
) -> Callable[[_Class], _Class]:
    """Declares all the features that a class handles; with `when(step)`, only if that holds."""
    for feature in features:
        if feature not in (*FEATURES, *QUESTIONS, "rules"):
            raise unknown("feature", feature, FEATURES, "@handles")

    def declare(cls: _Class) -> _Class:
        cls._budgetcut_handles = expanded(features), when  # type: ignore[attr-defined]
        return cls

    return declare


def declared(plugin: Any) -> frozenset[str] | None:
    """What a class or an instance has declared, or None if it says nothing."""
    features, when = getattr(plugin, "_budgetcut_handles", (None, None))
    return frozenset() if when and not isinstance(plugin, type) and not when(plugin) else features


def handled(plugin: Any, kind: str) -> frozenset[str]:
    """One that says nothing handles what plugins were handed before they could say."""
    if (features := declared(plugin)) is not None:
        return features
    keeps = kind != "preprocessor" or getattr(plugin, "keeps_min_side", False)
    return frozenset(["min_side"] if keeps and kind not in ("reader", "flow_solver") else [])


def method(plugin: Any, name: str) -> Callable[..., Any] | None:
    """The method, unless there is none or the name is an option's."""
    found = getattr(plugin, name, None)
    return found if callable(found) and name not in option_fields(type(plugin)) else None
