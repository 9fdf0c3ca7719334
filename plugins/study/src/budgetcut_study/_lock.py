"""Keeps a second command away from a file. The system lets go if the first is killed."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Raises BlockingIOError if another has the lock."""
    # It is on a file of its own, since Windows cannot replace one that is open.
    target = Path(os.path.realpath(path))
    with _held(target.with_name(f".{target.name}.lock")):
        yield


if sys.platform == "win32":
    import msvcrt

    @contextlib.contextmanager
    def _held(lock: Path) -> Iterator[None]:
        try:
            with lock.open("ab") as file:
                try:
                    msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
                except PermissionError:
                    raise BlockingIOError from None
                yield
        finally:
            with contextlib.suppress(OSError):  # Refused while another has it open.
                lock.unlink()

else:
    import fcntl

    @contextlib.contextmanager
    def _held(lock: Path) -> Iterator[None]:
        while True:
            with lock.open("ab") as file:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                # Its last owner may have removed it between our opening and our locking it.
                if os.fstat(file.fileno()).st_nlink:
                    try:
                        yield
                    finally:
                        lock.unlink(missing_ok=True)
                    return
