"""`read_graph`: the one way in, for Python and for the command line."""

import os
import re
from collections.abc import Sequence
from typing import Any, Literal

import attrs

from .._base.errors import InputError, option, unknown
from .._model.graph import Graph
from .._pipelines.registry import RegistryLike, registry_for
from . import objects as _objects
from .assemble import Assembly
from .cells import Cells
from .foreign import refuse_foreign
from .header import is_identifier
from .keyed import is_keyed, keyed_vertices, with_keyed_edges
from .measures import Measure
from .names import named_by_labels, spellings, without_float_ids
from .network import Network
from .options import Options
from .service import in_service
from .source import Source
from .table import read_table

_TABLE_FORMATS = ("csv", "tsv")
# What is often saved as .csv but is no table: a workbook, XML, or networkx's list of edges.
_WORKBOOKS = (b"PK\x03", b"\xd0\xcf")
_NO_TABLE = r"""<\?xml|(#.*\n|\n)*+[^{\n]{3,1000}\{('.*)?\}"?[ \t]*(#.*)?(\n|\Z)"""


def read_graph(
    source: Any,
    *,
    weight: Any = None,
    cost: Any = None,
    missing_weight: float | str | None = None,
    missing_cost: float | str | None = None,
    nodes: Any = None,
    both_ways: Literal["once", "twice"] | None = None,
    out_of_service: Literal["drop", "keep"] | None = None,
    directed: bool = False,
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
    SciPy sparse matrix. `weight` and `cost` each name a column, give every edge one number, or map
    edges to numbers; `missing_weight` and `missing_cost` fill their gaps. `nodes` is a table or a
    mapping of vertex attributes. `both_ways="once"` makes one edge of two opposite arcs, and
    `out_of_service="keep"` keeps what is marked so. The other options override what is otherwise
    told from the file. Notices go to the logger "budgetcut"; `directed`, for a graph that is meant
    for a directed `Problem`, only silences those about directions.
    """
    for key, value, choices in (
        ("both_ways", both_ways, ("once", "twice")),
        ("out_of_service", out_of_service, ("drop", "keep")),
    ):
        if value not in (None, *choices):
            raise unknown("choice", value, choices, option(key))
    # A matrix may be in any kind of table, so the file's kind is still to be told.
    matrix = format is not None and format.lower() == "matrix"
    options = Options(
        endpoints=endpoints,
        header=header,
        separator=separator,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        matrix=matrix,
        keeps_idle=out_of_service == "keep",
    )
    if not (sources := list(source) if isinstance(source, list | tuple) else [source]):
        raise InputError("no graph file was given")
    try:
        if _objects.library_of(source) == _objects.library_of(cost) == "scipy":
            networks, cost = [_objects.from_scipy(source, cost)], None
        else:
            format = None if matrix else format
            networks = [_network(each, options, format, registry) for each in sources]
        networks = named_by_labels(networks)
        if is_keyed(weight):
            networks, weight = with_keyed_edges(networks, "weight", weight), "weight"
        if is_keyed(cost):
            networks, cost = with_keyed_edges(networks, "cost", cost), "cost"
        count = len(networks)
        if nodes is not None:
            table = Options(decimal=decimal, encoding=encoding, vertices=spellings(networks))
            networks.append(_nodes(nodes, table, registry))
        networks = without_float_ids(networks)
        if not options.keeps_idle:
            networks = in_service(networks, [x for x in (weight, cost) if isinstance(x, str)])
        networks, tables = networks[:count], networks[count:]
        assembly = Assembly(networks)
        for vertices in tables:
            assembly.add_nodes(vertices)
        return assembly.graph(
            Measure.choose("weight", weight, missing_weight, networks),
            Measure.choose("cost", cost, missing_cost, networks),
            both_ways,
            directed,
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


def _nodes(given: Any, options: Options, registry: RegistryLike) -> Network:
    if is_keyed(given):
        return keyed_vertices(given, options.vertices or frozenset())
    return _network(given, options, None, registry)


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
            raise known.unknown("format", format, ["csv", "matrix", *readers], option("format"))
        name = by_suffix[0]
    return known.claim("reader", name, option("format")).cls()


def _guess_format(source: Source, registry: RegistryLike) -> str:
    """The content decides before the suffix, since suffixes are often wrong."""
    says_table = source.options.matrix or source.suffix[1:] in _TABLE_FORMATS
    if says_table and not (source.data.startswith(_WORKBOOKS) or re.match(_NO_TABLE, source.head)):
        return "csv"
    readers = registry_for(registry)._catalogue.classes("reader")
    by_suffix = [name for name, cls in readers.items() if source.suffix in _suffixes(cls)]
    for name in dict.fromkeys([*by_suffix, *readers]):
        recognises = getattr(readers[name](), "recognises", None)
        if recognises(source) if recognises else name in by_suffix:
            return name
    if by_suffix:
        return by_suffix[0]
    refuse_foreign(source)
    return "csv"


def _suffixes(reader: type) -> Sequence[str]:
    return getattr(reader, "suffixes", ())
