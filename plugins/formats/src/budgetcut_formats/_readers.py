"""Each format's suffixes and telltale content. Its parser is imported when a file needs it."""

from __future__ import annotations

import importlib
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from budgetcut.reading import Network, Source


class _Reader:
    suffixes: ClassVar[tuple[str, ...]]
    _module: ClassVar[str]
    _sign: ClassVar[str]  # A pattern that the start of such a file holds.

    def recognises(self, source: Source) -> bool:
        return bool(re.search(self._sign, source.head))

    def read(self, source: Source) -> Network:
        network: Network = self._parser().read(source)
        return network

    def read_object(self, value: Any, source: Source) -> Network | None:
        return self._parser().read_object(value, source) if self._takes(value) else None

    def _takes(self, value: Any) -> bool:
        return False

    def _parser(self) -> Any:
        return importlib.import_module(self._module, __package__)


def _is_a(value: Any, library: str, name: str) -> bool:
    """Without importing the library."""
    classes = type(value).__mro__
    return any((x.__module__.partition(".")[0], x.__name__) == (library, name) for x in classes)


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

    def recognises(self, source: Source) -> bool:
        special = (reader.recognises(source) for reader in (GeoJson(), Pandapower()))
        return super().recognises(source) and not any(special)


class GeoJson(_Reader):
    """GeoJSON lines, joined by the ends that they name or where they end."""

    suffixes = (".geojson", ".geojsonl")
    _module = "._geojson"

    def recognises(self, source: Source) -> bool:
        # A node-link file may hold geometries too, inside its lists.
        first = re.search(
            r'("FeatureCollection"|"type"\s*:\s*"Feature"|"features"\s*:\s*\[\s*\{)'
            r'|"(nodes|links|edges|elements)"',
            source.head,
        )
        is_map = first and first[1] and '"geometry"' in source.head
        return source.suffix in self.suffixes or bool(is_map and re.match(r"\s*\{", source.head))

    def _takes(self, value: Any) -> bool:
        return isinstance(value, dict) and value.get("type") == "FeatureCollection"


class GeoPackage(_Reader):
    """GeoPackage lines, as QGIS and OSMnx write them; needs the extra `geo`."""

    suffixes = (".gpkg",)
    _module = "._geopackage"

    def recognises(self, source: Source) -> bool:
        return source.data.startswith(b"SQLite format 3\0")

    def _takes(self, value: Any) -> bool:
        return _is_a(value, "geopandas", "GeoDataFrame")


class Tntp(_Reader):
    """TNTP road networks, and their node files."""

    suffixes = (".tntp",)
    _module, _sign = "._tntp", r"(?im)^[ \t]*<(NUMBER OF (ZONES|NODES|LINKS)|END OF METADATA)>"

    def recognises(self, source: Source) -> bool:
        return source.suffix in self.suffixes or super().recognises(source)


class Pandapower(_Reader):
    """pandapower nets, from `to_json` or `to_excel`."""

    suffixes = ()
    _module, _sign = "._pandapower", r'\A\s*\{\s*"_(module|class|object)"\s*:'

    def _takes(self, value: Any) -> bool:
        return _is_a(value, "pandapower", "pandapowerNet")


class PyPsa(_Reader):
    """PyPSA networks: the folder that `export_to_csv_folder` writes."""

    suffixes = ()
    _module = "._pypsa"

    def recognises(self, source: Source) -> bool:
        return source.data.startswith((b"\x89HDF", b"CDF\x01", b"CDF\x02"))

    def _takes(self, value: Any) -> bool:
        is_folder = isinstance(value, Path) and (value / "buses.csv").exists()
        return is_folder or _is_a(value, "pypsa", "Network")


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
    """MATPOWER cases; a .mat file needs the extra `grid`."""

    suffixes = (".m",)
    _module, _sign = (
        "._matpower",
        r"(?m)^[ \t]*(\w+\.bus\s*=\s*\[|function\s+mpc\s*=)|\AMATLAB \d\.\d MAT",
    )

    def _takes(self, value: Any) -> bool:
        return isinstance(value, Mapping) and {"bus", "branch"} <= value.keys()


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
    "geojson": GeoJson,
    "geopackage": GeoPackage,
    "pandapower": Pandapower,
    "pypsa": PyPsa,
    "tntp": Tntp,
    "gml": Gml,
    "pajek": Pajek,
    "matrix-market": MatrixMarket,
    "matpower": Matpower,
    "dimacs": Dimacs,
    "metis": Metis,
    "gset": Gset,
    "edgelist": EdgeList,
}
