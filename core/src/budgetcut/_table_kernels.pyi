from typing import Any

from ._decimals import Parsed
from ._reading._cells import Cells, Offsets
from ._types import Mask, Vertices

INFINITE: int
MISSING: int
OTHER_NUMBER: int
NO_NUMBER: int

def split(
    text: bytes, separator: str, most_rows: int, /
) -> tuple[Offsets, Offsets, Offsets, Offsets, int]: ...
def texts(cells: Cells, row: int, end_row: int, column: int, end_column: int, /) -> list[str]: ...
def filled(cells: Cells, column: int, /) -> Mask: ...
def number_names(
    cells: Cells, tails: int, heads: int, /
) -> tuple[list[str], Vertices, Vertices]: ...
def column_decimals(cells: Cells, column: int, point: str, /) -> Parsed: ...
def list_decimals(values: list[Any], /) -> Parsed: ...
