"""Formats that have no reader, and whose lines would pass for edges."""

import re

from .._base.errors import InputError, option
from .source import Source

# Each one's suffixes, and a pattern that the start of such a file holds.
_FORMATS = {
    "Cytoscape's SIF": (".sif", r"\A(?:\S+[ \t]+(?:pp|pd|pr|rc|cr|gl|pm|mp)[ \t]+\S.*\n){2}"),
    "LGL": (".lgl", ""),
    "Graphviz's DOT": (".dot .gv", r'(?mi)^(strict )?(di)?graph( +\w+| +"[^"\n]*")?\s*+\{'),
    "an adjacency list": (".adjlist .multiline_adjlist .adj", r"\A#.*\n# GMT .*\n# .*\n"),
    "UCINET's DL": (".dl", r"(?i)\A\s*+dl[\s,]++n[rcm]?\s*+=?\s*+\d"),
    "Netdraw's VNA": (".vna", r"(?im)^\*(node|tie) data"),
    "GUESS's GDF": (".gdf", r"(?i)\A\s*+nodedef>"),
    "the Trivial Graph Format": (".tgf", r"\A(?:\d+(?: .*)?\n)++#\n\d+ \d"),
    "LEDA": (".gw .lgr .leda", r"(?m)^LEDA\.GRAPH"),
    "LEMON's LGF": (".lgf", r"(?m)^@(nodes|arcs|edges)\b"),
    "Tulip": (".tlp", r"\A\s*+\(tlp\b"),
    "Network Workbench": (".nwb", r"(?m)^\*(Und|D)irectedEdges"),
    "SteinLib's STP": (".stp", r"(?im)^section graph"),
    "TSPLIB": (".tsp .atsp .vrp .hcp", r"(?m)^(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION"),
    "graph6": (".g6 .s6 .d6", r"\A>>(di)?(graph|sparse)6<<"),
    "hMETIS": (".hgr", ""),
    "RDF": (".nt .ttl .n3", r"\A\s*+(@prefix |<\w+:\S+> <\w+:)"),
    "YAML": (".yaml .yml", r"\A(---\n)?(nodes|edges|links):\s*\n\s*- "),
    "XML or HTML": (".xml .html .xgmml .gxl .osm", r"(?i)\A\s*+<(\?xml|!doctype|html|graph\b)"),
    "a tar archive": (".tar .tgz", r"(?s)\A.{200,257}ustar[\0 ]"),
}


def refuse_foreign(source: Source) -> None:
    for name, (suffixes, sign) in _FORMATS.items():
        if source.suffix in suffixes.split() or (sign and re.search(sign, source.head)):
            raise foreign(source, name)
    # In LGL, "# a" heads the neighbours of a.
    heads = re.findall(r"(?m)^# (\S+)$", source.head) if source.head.startswith("# ") else []
    if len(heads) > 1 and set(heads) & set(re.findall(r"(?m)^([^#\s]+)(?: \S+)?$", source.head)):
        raise foreign(source, "LGL")


def foreign(source: Source, name: str) -> InputError:
    return source.error(
        f"looks like {name}, a format that is not read; save the graph as CSV or GraphML, or pass"
        f" {option('format', 'edgelist')} if each line starts with the two ends of an edge"
    )
