"""Builds a plugin's class from the options under `with:`."""

from __future__ import annotations

import dataclasses
import functools
import types
import typing
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs

from .._base.errors import quoted, unknown
from .._base.yaml import Node

if TYPE_CHECKING:
    import cattrs


def _option_fields(cls: type) -> Mapping[str, attrs.Attribute[Any]]:
    fields = attrs.fields(cls) if attrs.has(cls) else ()
    return {field.alias: field for field in fields if field.init}


option_fields: Callable[[type], Mapping[str, attrs.Attribute[Any]]] = functools.lru_cache(
    maxsize=1024
)(_option_fields)


def configure(name: str, cls: type, given: Node) -> Any:
    fields = option_fields(cls)
    options = {}
    for key, node in given.mapping(f"{name} option", fields).items():
        field = fields[key]
        is_null = node.empty and node.value != ""
        if (
            is_null
            and field.default is not attrs.NOTHING
            and not _may_be_none(_type_of(cls, field))
        ):
            continue  # It asks for the default.
        # An option that names a step is checked as a step, later.
        wanted = Any if "step" in field.metadata else _type_of(cls, field)
        options[key] = _structure(key, node, wanted)
    for key, field in fields.items():
        if field.default is attrs.NOTHING and key not in options:
            raise given.error(f"{name!r} needs the option {key!r}")
    try:
        return cls(**options)
    except Exception as error:
        raise given.error(f"{name!r}: {error.args[0] if error.args else repr(error)}") from None


def _type_of(cls: type, field: attrs.Attribute[Any]) -> Any:
    if not isinstance(field.type, str):
        return field.type or Any
    try:
        return typing.get_type_hints(cls)[field.name]
    except NameError:
        return Any


def _may_be_none(wanted: Any) -> bool:
    return wanted is Any or types.NoneType in typing.get_args(wanted)


def _structure(key: str, node: Node, wanted: Any) -> Any:
    if typing.get_origin(wanted) in (typing.Union, types.UnionType):
        members = [member for member in typing.get_args(wanted) if member is not types.NoneType]
        if node.empty and len(members) < len(typing.get_args(wanted)):
            return None
        several = isinstance(node.value, dict | list)
        members = [m for m in members if bool(_container(m)) == several] or members
        wanted = members[0] if len(members) == 1 else wanted
    if wanted is Any:
        return node.plain()
    if node.empty:
        raise node.error(f"option {key!r} has no value")
    if wanted is str:
        return node.text()
    if wanted is bool:
        return node.flag()
    if typing.get_origin(wanted) is typing.Literal:
        choices = {str(choice): choice for choice in typing.get_args(wanted)}
        if node.text() not in choices:
            raise unknown(key, node.text(), choices, node.place)
        return choices[node.text()]
    items = _items(key, node, wanted)
    try:
        # Importing cattrs takes as long as importing numpy, so plain numbers do without it.
        if wanted is int or wanted is float:
            return _NUMBERS[wanted](items)
        return items if type(items) is wanted else _converter().structure(items, wanted)
    except Exception:  # cattrs passes on whatever the type's own constructor raises.
        expected = {int: "a whole number", float: "a number"}.get(wanted, wanted)
        raise node.error(f"option {key!r} needs {expected}, not {quoted(node.plain())}") from None


def _container(wanted: Any) -> type | None:
    """Whether YAML gives such a value as a dict or as a list."""
    origin = typing.get_origin(wanted) or wanted
    if not isinstance(origin, type) or issubclass(origin, str | bytes):
        return None
    if issubclass(origin, Mapping) or attrs.has(origin) or dataclasses.is_dataclass(origin):
        return dict
    return list if issubclass(origin, Iterable) else None


def _items(key: str, node: Node, wanted: Any) -> Any:
    """The value for cattrs: text keeps its spelling, and a lone value is a list of one."""
    inner = [each for each in typing.get_args(wanted) if each is not ...] or [Any]
    if _container(wanted) is dict and isinstance(node.value, dict):
        hints = typing.get_type_hints(typing.get_origin(wanted) or wanted)
        return {k: _item(key, v, hints.get(k, inner[-1])) for k, v in node.value.items()}
    if _container(wanted) is list and isinstance(node.value, dict | list | str | int | float):
        entries = enumerate(node.entries())
        return [_item(key, entry, inner[min(i, len(inner) - 1)]) for i, entry in entries]
    return node.text() if wanted in (Path, Decimal) else node.plain()


def _item(key: str, node: Node, wanted: Any) -> Any:
    return (_items if _container(wanted) else _structure)(key, node, wanted)


def _real(value: Any) -> float:
    if isinstance(value, bool):
        raise TypeError(value)
    return float(value.lower().replace(".inf", "inf") if isinstance(value, str) else value)


def _whole(value: Any) -> int:
    if not _real(value).is_integer():
        raise ValueError(value)
    return int(Decimal(value))


_NUMBERS: dict[type, Callable[[Any], float]] = {int: _whole, float: _real}


@functools.cache
def _converter() -> cattrs.Converter:
    import cattrs
    import cattrs.strategies

    converter = cattrs.Converter(forbid_extra_keys=True)
    # By default cattrs would truncate 2.5 to 2.
    converter.register_structure_hook(int, lambda value, _: _whole(value))
    for kind in bool, Decimal:
        converter.register_structure_hook(kind, lambda value, wanted: wanted(value))
    cattrs.strategies.configure_union_passthrough(int | float | str | bool | None, converter)
    return converter
