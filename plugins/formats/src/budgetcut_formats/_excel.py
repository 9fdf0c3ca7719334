"""Excel workbooks, through openpyxl. A sheet is read by the same rules as a CSV file."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import budgetcut as bc
from budgetcut.reading import Network, Source, has_header, read_rows

_MOST_ROWS = 2**20  # Excel's own limit.
_FREE_CELLS = 5_000_000
_HEAD_ROWS = 200


def read(source: Source) -> Network:
    if source.suffix == ".ods" or source.data.startswith(b"\xd0\xcf"):
        raise source.error("an .xls, .ods or encrypted workbook; save it as plain .xlsx or as CSV")
    try:
        import openpyxl
    except ImportError:
        raise source.error(
            "reading Excel needs openpyxl, which the extra 'excel' installs"
        ) from None
    try:
        most_cells = _FREE_CELLS + _check_archive(source)
        # It warns of styles and extensions that it drops, which do not concern values.
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
            rows = list(_rows(source, _sheet(source, book.worksheets, most_cells), most_cells))
    except (bc.InputError, MemoryError):
        raise
    except Exception as error:  # A damaged workbook can raise nearly anything.
        reason = str(error).partition("\n")[0][:200]
        raise source.error(f"not a readable Excel workbook: {reason}") from None
    return read_rows(source, rows)


def _check_archive(source: Source) -> int:
    """Refuses what would unpack or expand without bounds, and gives the unpacked size."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        source.check_unpacked_size(size)
        uncomputed = False
        for member in archive.infolist():
            with archive.open(member) as stream:
                content = stream.read(member.file_size)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise source.error("XML entities are not allowed")
            uncomputed |= bool(re.search(rb"</f>(<v ?/>|<v></v>)?</c>", content))
    if uncomputed:
        source.notice("some formulas have no stored result; opening and saving it stores them")
    return size


def _sheet(source: Source, sheets: list[Any], most_cells: int) -> Any:
    titles = ", ".join(repr(sheet.title) for sheet in sheets)
    if (wanted := source.options.sheet) is not None:
        for sheet in sheets:
            if sheet.title.strip().casefold() == str(wanted).strip().casefold():
                return sheet
        raise source.error(f"unknown sheet {wanted!r}; choose from {titles}")
    heads = {
        sheet: list(islice(_rows(source, sheet, most_cells), _HEAD_ROWS))
        for sheet in sheets
        if sheet.sheet_state == "visible"
    }
    filled = [sheet for sheet, rows in heads.items() if any(map(any, rows))]
    if not filled:
        raise source.error("the workbook is empty")
    fitting = [sheet for sheet in filled if has_header(source, heads[sheet])]
    if source.options.vertices is not None:
        others = [sheet for sheet in filled if sheet not in fitting]
        named = [sheet for sheet in others if re.search("(?i)node|vert|bus", sheet.title)]
        return (named or others or filled)[0]
    if len(fitting or filled) > 1:
        raise source.error(f"several sheets may hold the edges; choose with --sheet from {titles}")
    return (fitting or filled)[0]


def _rows(source: Source, sheet: Any, most_cells: int) -> Iterator[Sequence[Any]]:
    # Some programs declare a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        if number > _MOST_ROWS or cells > most_cells:
            raise source.error("passes the limit on rows and cells for a workbook of its size")
        yield row
