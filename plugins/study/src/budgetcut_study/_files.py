"""Files that a run needs, known by their content so that they can travel."""

from __future__ import annotations

import hashlib
from pathlib import Path

import attrs

import budgetcut as bc
from budgetcut.config import Node, unknown


@attrs.frozen
class File:
    path: Path
    digest: str

    def within(self, store: Path | None) -> Path:
        """Its copy in a remote worker's store, or the file itself."""
        return self.path if store is None else store / self.digest / self.path.name

    def read(self) -> bytes:
        try:
            content = self.path.read_bytes()
        except OSError as error:
            raise bc.InputError(f"{self.path}: {error.strerror}") from None
        if hashlib.sha256(content).hexdigest() != self.digest:
            raise bc.InputError(f"{self.path}: the file changed while the study ran")
        return content


def find_file(path: Path, node: Node) -> File:
    """`node` is where the file was named."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return File(path.absolute(), hashlib.file_digest(file, "sha256").hexdigest())
        if path.exists():
            raise node.error(f"{path} is not a file; for a folder's files write {path}/*")
        others = sorted(other.name for other in path.parent.iterdir())
    except OSError as error:
        raise node.error(f"{path}: {error.strerror}") from None
    raise unknown("file", path.name, others, node.place)
