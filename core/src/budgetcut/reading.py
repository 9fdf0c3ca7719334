"""What a reader plugin needs: it gets a `Source` and returns a `Network`."""

from ._numbers import as_written
from ._reading._cells import Cells
from ._reading._network import Network, NetworkBuilder
from ._reading._sheets import has_header, read_rows
from ._reading._source import MAX_DEPTH, Source
from ._reading._table import read_table

__all__ = [
    "MAX_DEPTH",
    "Cells",
    "Network",
    "NetworkBuilder",
    "Source",
    "as_written",
    "has_header",
    "read_rows",
    "read_table",
]
