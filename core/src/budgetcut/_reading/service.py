"""Leaves out the edges and the vertices that a column marks as out of service."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from .._base.errors import option, quoted
from .._base.types import Mask
from .columns import NO_VALUE, TextColumn, simplified
from .network import Network
from .source import log

_YES = ("1", "1.0", "1,0", "true", "t", "yes", "y", "on", "wahr", "ja")
_NO = ("0", "0.0", "0,0", "false", "f", "no", "n", "off", "falsch", "nein")
_IDLE = ("outofservice", "notinservice", "out", "offline", "inactive", "disabled", "decommissioned")
# Each column's name, and the flags in it that mean out of service.
_OF_VERTICES = {"inservice": _NO, "outofservice": _YES, "outserv": _YES}
_OF_EDGES = {
    **_OF_VERTICES,
    **dict.fromkeys(("status", "brstatus", "active", "isactive", "enabled", "inoperation"), _NO),
    **dict.fromkeys(("disabled", "inactive"), _YES),
}


def in_service(networks: list[Network], measured: Collection[str]) -> list[Network]:
    """Columns in `measured` hold weights or costs, whatever they are called."""
    idle: set[str] = set()
    for network in networks:
        marked, _ = _marked(network.vertex_data, len(network.names), _OF_VERTICES)
        idle.update(str(network.names[vertex]) for vertex in marked.nonzero()[0].tolist())
    return [_in_service(network, idle, measured) for network in networks]


def _in_service(network: Network, idle: set[str], measured: Collection[str]) -> Network:
    columns = {name: each for name, each in network.edge_data.items() if name not in measured}
    dropped, column = _marked(columns, len(network.u), _OF_EDGES)
    if not (idle or dropped.any()):
        return network
    gone = np.array([str(name) in idle for name in network.names], bool)
    dropped |= gone[network.u] | gone[network.v]
    if not network.vertex_data:
        # Nothing but those edges speaks of these vertices.
        ends = np.stack([network.u, network.v])
        gone[np.setdiff1d(ends[:, dropped], ends[:, ~dropped])] = True
    if dropped.any() or gone.any():
        log.warning(
            "%s: dropped %d edges%s that are out of service%s; %s keeps them",
            network.origin,
            dropped.sum(),
            f" and {gone.sum()} vertices" if gone.any() else "",
            f" by column {quoted(column)}" if column else "",
            option("out_of_service", "keep"),
        )
    return network.part((~gone).nonzero()[0], (~dropped).nonzero()[0])


def _marked(
    columns: Mapping[str, Sequence[Any]], count: int, meanings: Mapping[str, tuple[str, ...]]
) -> tuple[Mask, str | None]:
    """The rows that are out of service, and a column that says so."""
    marked, telling = np.zeros(count, bool), None
    for name, column in columns.items():
        if (flags := meanings.get(simplified(name))) is None:
            continue
        values, rows = _distinct(column)
        words = [value.strip().casefold() for value in values]
        # Among other codes, such as 2 and 3, a 0 may mean anything.
        if not all(word in NO_VALUE or word in _YES + _NO for word in words):
            flags = ()
        out = [word in flags or simplified(word) in _IDLE for word in words]
        if any(out):
            marked, telling = marked | np.array(out)[rows], name
    return marked, telling


def _distinct(column: Sequence[Any]) -> tuple[list[str], Any]:
    if isinstance(column, TextColumn):
        return column.distinct()
    numbers: dict[str, int] = {}
    rows = [numbers.setdefault(str(value), len(numbers)) for value in column]
    return list(numbers), rows
