"""The results file. A row is one line, so a line without its end is all that a crash can leave."""

from __future__ import annotations

import codecs
import contextlib
import csv
import io
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO

import budgetcut as bc
from budgetcut.text import atomic_write, check_writable, spreadsheet_text, terminal_text

from ._lock import locked
from ._run import Row

COLUMNS = (
    *("graph", "vertices", "edges", "sense", "source", "target", "min_side"),
    *("budget_rule", "budget", "pipeline", "seed"),
    *("status", "weight", "cost", "bound", "gap", "minimum_budget", "seconds", "seconds_to_best"),
    *("disagrees_with", "error", "steps", "id", "features"),
)
_HEADER = ",".join(COLUMNS).encode() + b"\n"
# The first release's files end at the id. They gain the last column when they are rewritten.
_LAYOUTS = (COLUMNS, COLUMNS[:-1])
_STATUSES = ("optimal", "feasible", "infeasible", "unknown", "failed")
_NUMBERS = ("weight", "bound", "gap", "seconds")


class Results:
    """Holds the rows by id, and a lock that keeps a second command away from the file."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._file: BinaryIO | None = None
        self._columns: tuple[str, ...] = COLUMNS
        check_writable(path)
        if path.exists() and not path.is_file():
            raise bc.InputError(f"{path}: the results need an ordinary file, to resume from")
        with self._reported(), contextlib.ExitStack() as held:
            try:
                held.enter_context(locked(path))
            except BlockingIOError:
                raise bc.InputError(f"{path}: another run-study is writing to it") from None
            self.rows = {row["id"]: row for row in self._parse(self._content())}
            self._lock = held.pop_all()

    def add(self, row: Row) -> None:
        self.rows[row["id"]] = row
        line = _line(row)
        with self._reported():
            if self._file is None:
                self._file = self._path.open("ab", buffering=0)
            while line:
                line = line[self._file.write(line) :]

    def replace(self, rows: Iterable[Row]) -> None:
        """Rewrites the file at one stroke."""
        self.rows = {row["id"]: row for row in rows}
        self._close_file()
        with atomic_write(self._path) as draft:
            draft.write_bytes(_HEADER + b"".join(map(_line, self.rows.values())))

    def close(self) -> None:
        self._close_file()
        self._lock.close()

    def _close_file(self) -> None:
        if self._file:
            self._file.close()
        self._file = None

    def _content(self) -> bytes:
        if not self._path.exists():
            return b""
        with self._path.open("rb") as file:
            self._columns = self._layout(start := file.read(len(_HEADER) + 8))
            return start + file.read()

    def _layout(self, start: bytes) -> tuple[str, ...]:
        first = start.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")
        for columns in _LAYOUTS:
            if not start or first.startswith(",".join(columns).encode() + b"\n"):
                return columns
        raise bc.InputError(
            f"{self._path}: the file exists and holds no study's results; choose another --output"
        )

    def _parse(self, content: bytes) -> Iterator[Row]:
        *lines, _torn = content.decode(errors="replace").split("\n")
        csv.field_size_limit(max(csv.field_size_limit(), len(content)))
        for number, line in enumerate(lines[1:], 2):
            try:
                if line.strip():
                    yield _row(line, self._columns)
            except (ValueError, ArithmeticError, csv.Error):
                raise bc.InputError(
                    f"{self._path}, line {number}: the row is damaged; delete it to run it again"
                ) from None

    @contextlib.contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise bc.InputError(f"{self._path}: cannot be written: {error.strerror}") from None


def _line(row: Row) -> bytes:
    text = io.StringIO()
    cells = (spreadsheet_text(terminal_text(row.get(column, ""))) for column in COLUMNS)
    csv.writer(text, lineterminator="\n").writerow(cells)
    return text.getvalue().encode()


def _row(line: str, columns: tuple[str, ...]) -> Row:
    cells = zip(columns, next(csv.reader([line])), strict=True)
    row = {column: cell for column, cell in cells if cell}
    sound = all(not Decimal(row.get(column, 0)).is_nan() for column in _NUMBERS)
    if not sound or row.get("status") not in _STATUSES or "id" not in row:
        raise ValueError(line)
    return row
