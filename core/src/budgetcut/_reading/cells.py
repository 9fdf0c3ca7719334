"""Separated text as rows of cells, which stay in the file's bytes until they are needed."""

from __future__ import annotations

import sys
from typing import Any, TypeAlias

import attrs
import numpy as np

from .. import _table_kernels
from .._base.decimals import Indices
from .._base.types import Mask, Vertices
from .columns import TextColumn

Offsets: TypeAlias = np.ndarray[Any, np.dtype[np.uint32]]


@attrs.frozen(eq=False, repr=False)
class Cells:
    """The rows that are not blank. Row `i` has `widths[i]` cells and starts on line `lines[i]`."""

    _text: bytes
    _starts: Offsets
    _first: Offsets
    widths: Offsets
    lines: Offsets
    open_quote: int  # The line of a quote that is never closed, or 0.
    separator: str

    @classmethod
    def split(cls, utf8: bytes, separator: str = " ", most_rows: int = sys.maxsize) -> Cells:
        """A separator of " " stands for any run of spaces and tabs."""
        return cls(utf8, *_table_kernels.split(utf8, separator, most_rows), separator)

    def __len__(self) -> int:
        return len(self._first)

    def __getitem__(self, rows: slice | Mask | Indices) -> Cells:
        return attrs.evolve(
            self, first=self._first[rows], widths=self.widths[rows], lines=self.lines[rows]
        )

    def flattened(self, rows: Indices, columns: Indices) -> Cells:
        """A row for each of these cells, row by row. An index of -1 gives empty cells."""
        there = (rows[:, None] >= 0) & (columns >= 0) & (columns < self.widths[rows, None])
        first = np.where(there, self._first[rows, None] + columns, 0)
        return attrs.evolve(
            self,
            first=first.astype(np.uint32).ravel(),
            widths=there.astype(np.uint32).ravel(),
            lines=np.repeat(self.lines[rows], len(columns)),
        )

    def row(self, index: int) -> list[str]:
        return _table_kernels.texts(self, index, index + 1, 0, int(self.widths[index]))

    def texts(self, column: int) -> list[str]:
        return _table_kernels.texts(self, 0, len(self), column, column + 1)

    def column(self, column: int, point: str | None = "", *, text: bool = False) -> TextColumn:
        """For a `Network`. `point` is ".", ",", None to tell from the cells, or "" for plain."""
        return TextColumn(self, column, point, text)

    def filled(self, column: int) -> Mask:
        return _table_kernels.filled(self, column)

    def starting_with(self, characters: str) -> Mask:
        """The rows whose first cell starts with one of these ASCII characters."""
        return _table_kernels.starting_with(self, characters)

    def ends(self, tails: int, heads: int) -> tuple[list[str], Vertices, Vertices]:
        """The distinct texts of two columns, and each row's two numbers among them."""
        return _table_kernels.number_names(self, tails, heads)
