"""Each format's suffixes and telltale content. Its parser is imported when a file needs it."""

from __future__ import annotations

import importlib
import re
from typing import TYPE_CHECKING, ClassVar

if TYPE_CHECKING:
    from budgetcut.reading import Network, Source


class _Reader:
    suffixes: ClassVar[tuple[str, ...]]
    _module: ClassVar[str]
    _sign: ClassVar[str]  # A pattern that the start of such a file holds.

    def recognises(self, source: Source) -> bool:
        return bool(re.search(self._sign, source.head))

    def read(self, source: Source) -> Network:
        network: Network = importlib.import_module(self._module, __package__).read(source)
        return network


class GraphML(_Reader):
    """GraphML, as yEd, igraph, networkx and OSMnx write it."""

    suffixes = (".graphml",)
    _module, _sign = "._graphml", r"(?s)\A\s*(?=<).*?<(\w+:)?graphml[\s>]"


class Gexf(_Reader):
    """Gephi's GEXF."""

    suffixes = (".gexf",)
    _module, _sign = "._gexf", r"(?s)\A\s*(?=<).*?<(\w+:)?gexf[\s>]"


class Gml(_Reader):
    """GML, the Graph Modelling Language."""

    suffixes = (".gml",)
    _module, _sign = "._gml", r"(?m)^[ \t]*graph\s*\[(\s|id|node|directed)"


class Pajek(_Reader):
    """Pajek networks."""

    suffixes = (".net", ".paj", ".pajek")
    _module, _sign = "._pajek", r"(?im)^[ \t]*\*vertices[ \t]+\d"


class Json(_Reader):
    """Node-link JSON from networkx, D3 or Cytoscape, or a list of edges."""

    suffixes = (".json", ".jsonl", ".cyjs")
    _module, _sign = "._json", r'\A\s*(\{\s*"|\[\s*\{)'


class Dimacs(_Reader):
    """DIMACS flow, shortest-path and colouring files, and PACE's graphs."""

    suffixes = (".dimacs", ".max", ".min", ".gr", ".col", ".clq")
    _module, _sign = (
        "._dimacs",
        r"\A(\s*+c(?:[ \t].*)?\n)*+\s*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s+([a-z]|\d+)\s",
    )


class MatrixMarket(_Reader):
    """Matrix Market files, sparse or dense."""

    suffixes = (".mtx", ".mm")
    _module, _sign = "._matrix_market", r"(?i)\A\s*%%?MatrixMarket"


class Matpower(_Reader):
    """MATPOWER cases: buses and branches."""

    suffixes = (".m",)
    _module, _sign = "._matpower", r"(?m)^[ \t]*(\w+\.bus\s*=\s*\[|function\s+mpc\s*=)"


class Excel(_Reader):
    """A sheet of an Excel or OpenDocument workbook; Excel's need the extra `excel`."""

    suffixes = (".xlsx", ".xlsm", ".xls", ".ods")
    _module = "._workbook"

    def recognises(self, source: Source) -> bool:
        return source.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


class Gset(_Reader):
    """Gset and rudy files: a line `n m`, then lines `u v weight`."""

    suffixes = (".gset", ".rudy", ".mc")
    _module = "._gset"

    def recognises(self, source: Source) -> bool:
        from ._gset import fits

        return fits(source)


class Metis(_Reader):
    """METIS adjacency lists."""

    suffixes = (".metis", ".graph")
    _module = "._metis"

    def recognises(self, source: Source) -> bool:
        from ._metis import fits

        return fits(source)


class EdgeList(_Reader):
    """Edge lists with no header, as SNAP and networkx write them."""

    suffixes = (".edgelist", ".edges", ".snap")
    _module, _sign = "._edge_list", r"\A(#.*\n|\n)*+[^{\n]{3,1000}+\{['}]"


READERS: dict[str, type] = {
    "excel": Excel,
    "graphml": GraphML,
    "gexf": Gexf,
    "json": Json,
    "gml": Gml,
    "pajek": Pajek,
    "matrix-market": MatrixMarket,
    "matpower": Matpower,
    "dimacs": Dimacs,
    "metis": Metis,
    "gset": Gset,
    "edgelist": EdgeList,
}
