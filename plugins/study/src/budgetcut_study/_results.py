"""The results file. A row is one line, so a line without its end is all that a crash can leave."""

from __future__ import annotations

import codecs
import contextlib
import csv
import fcntl
import io
import os
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO

import budgetcut as bc
from budgetcut.text import atomic_write, check_writable, spreadsheet_text, terminal_text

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
        self._is_new = not os.path.lexists(path)
        check_writable(path)
        if path.exists() and not path.is_file():
            raise bc.InputError(f"{path}: the results need an ordinary file, to resume from")
        with self._reported():
            self._file = self._locked()
            self._file.seek(0)
            content = self._file.read(len(_HEADER) + 8)
            self._columns = self._layout(content)
            content += self._file.read()
        self.rows = {row["id"]: row for row in self._parse(content)}

    def add(self, row: Row) -> None:
        self.rows[row["id"]] = row
        line = _line(row)
        with self._reported():
            while line:
                line = line[self._file.write(line) :]

    def replace(self, rows: Iterable[Row]) -> None:
        """Rewrites the file at one stroke, and never lets go of the lock."""
        self.rows = {row["id"]: row for row in rows}
        with atomic_write(self._path) as draft:
            draft.write_bytes(_HEADER + b"".join(map(_line, self.rows.values())))
            successor = draft.open("ab", buffering=0)
            fcntl.flock(successor, fcntl.LOCK_EX)
        self._file.close()
        self._file = successor

    def close(self) -> None:
        if self._is_new and not os.fstat(self._file.fileno()).st_size:
            self._path.unlink(missing_ok=True)
        self._file.close()

    def _locked(self) -> BinaryIO:
        while True:
            file = self._path.open("a+b", buffering=0)
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                file.close()
                raise bc.InputError(f"{self._path}: another run-study is writing to it") from None
            # Its last owner may have replaced it between our opening and our locking it.
            if os.path.samestat(os.fstat(file.fileno()), self._path.stat()):
                return file
            file.close()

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
