"""`read_graph`: the one way in, for Python and for the command line."""

import os
import re
from collections.abc import Sequence
from typing import Any, Literal

import attrs

from .._base.errors import InputError, unknown
from .._model.graph import Graph
from .._pipelines.registry import RegistryLike, registry_for
from . import objects as _objects
from .assemble import Assembly
from .cells import Cells
from .header import is_identifier
from .measures import Measure
from .network import Network
from .options import Options
from .source import Source
from .table import read_table

_TABLE_FORMATS = ("csv", "tsv")


def read_graph(
    source: Any,
    *,
    weight: Any = None,
    cost: Any = None,
    missing_weight: float | str | None = None,
    missing_cost: float | str | None = None,
    nodes: Any = None,
    both_ways: Literal["once", "twice"] | None = None,
    format: str | None = None,
    endpoints: str | Sequence[str] | None = None,
    header: bool | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    registry: RegistryLike = None,
) -> Graph:
    """Reads one graph from a source, or from a list of sources that share vertex names.

    A source is a path, "-" for standard input, an open file, a networkx graph, a pandas frame or a
    SciPy sparse matrix. `weight` and `cost` each name a column or give every edge one number;
    `missing_weight` and `missing_cost` fill their gaps. `nodes` is a table of vertex attributes.
    `both_ways="once"` makes one edge of two opposite arcs. The other options override what is
    otherwise told from the file. Notices go to the logger "budgetcut".
    """
    if both_ways not in (None, "once", "twice"):
        raise unknown("choice", both_ways, ("once", "twice"), "--both-ways")
    options = Options(
        endpoints=endpoints,
        header=header,
        separator=separator,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
    )
    if not (sources := list(source) if isinstance(source, list | tuple) else [source]):
        raise InputError("no graph file was given")
    try:
        if _objects.library_of(source) == _objects.library_of(cost) == "scipy":
            networks, cost = [_objects.from_scipy(source, cost)], None
        else:
            networks = [_network(each, options, format, registry) for each in sources]
        assembly = Assembly(networks)
        if nodes is not None:
            known = frozenset(map(str, assembly.names))
            options = Options(decimal=decimal, encoding=encoding, vertices=known)
            assembly.add_nodes(_network(nodes, options, None, registry))
        return assembly.graph(
            Measure.choose("weight", weight, missing_weight, networks),
            Measure.choose("cost", cost, missing_cost, networks),
            both_ways,
        )
    except MemoryError:
        raise InputError("the graph is too large to read in the memory that is allowed") from None


def read_vertices(path: str | os.PathLike[str], encoding: str | None = None) -> list[str]:
    """The names in a file with one on each line. Comments and a header such as "id" are skipped."""
    source = Source.open(path, Options(encoding=encoding))
    names = [name for name in Cells.split(source.utf8, "\n").texts(0) if not name.startswith("# ")]
    if len(names) > 1 and is_identifier(names[0]):
        source.notice(f"took {names.pop(0)!r} for a header")
    if not names:
        raise source.error("lists no vertices")
    return names


def _network(given: Any, options: Options, format: str | None, registry: RegistryLike) -> Network:
    match _objects.library_of(given):
        case "networkx":
            return _objects.from_networkx(given)
        case "pandas":
            return _objects.from_pandas(given, options)
        case "scipy":
            return _objects.from_scipy(given, None)
    source = Source.open(given, options)
    if not source.data or source.data.isspace():
        raise source.error("the file is empty")
    format = _guess_format(source, registry) if format is None else format
    if format.lower() in _TABLE_FORMATS:
        network = read_table(source)
    else:
        network = _reader(format, registry).read(source)
    return attrs.evolve(network, origin=source.name)


def _reader(format: str, registry: RegistryLike) -> Any:
    known = registry_for(registry)._catalogue
    readers = known.classes("reader")
    name = format if format in readers else format.lower()
    if name not in readers:
        by_suffix = [key for key, cls in readers.items() if f".{name}" in _suffixes(cls)]
        if not by_suffix:
            raise known.unknown("format", format, ["csv", *readers], "--format")
        name = by_suffix[0]
    return known.claim("reader", name, "--format").cls()


def _guess_format(source: Source, registry: RegistryLike) -> str:
    """The content decides before the suffix, since suffixes are often wrong."""
    if source.suffix[1:] in _TABLE_FORMATS and not re.match(
        rb"PK\x03|<\?xml|\xd0\xcf", source.data
    ):
        return "csv"
    readers = registry_for(registry)._catalogue.classes("reader")
    by_suffix = [name for name, cls in readers.items() if source.suffix in _suffixes(cls)]
    for name in dict.fromkeys([*by_suffix, *readers]):
        recognises = getattr(readers[name](), "recognises", None)
        if recognises(source) if recognises else name in by_suffix:
            return name
    return by_suffix[0] if by_suffix else "csv"


def _suffixes(reader: type) -> Sequence[str]:
    return getattr(reader, "suffixes", ())
