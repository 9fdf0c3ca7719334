"""What a reader plugin needs: it gets a `Source` and returns a `Network`."""

from ._base.errors import option
from ._base.numbers import as_written
from ._reading.cells import Cells
from ._reading.ends import endpoint_columns
from ._reading.extras import from_extra
from ._reading.geometry import as_line
from ._reading.matrix import read_matrix
from ._reading.network import Network, NetworkBuilder
from ._reading.sheets import has_header, read_rows
from ._reading.source import MAX_DEPTH, Source
from ._reading.table import read_table

__all__ = [
    "MAX_DEPTH",
    "Cells",
    "Network",
    "NetworkBuilder",
    "Source",
    "as_line",
    "as_written",
    "endpoint_columns",
    "from_extra",
    "has_header",
    "option",
    "read_matrix",
    "read_rows",
    "read_table",
]
