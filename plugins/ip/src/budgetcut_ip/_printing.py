"""Discards what HiGHS prints even when silenced, such as the banner of version 1.16.0."""

from __future__ import annotations

import ctypes
import functools
import os
import sys
import threading


class _Silence:
    """Repoints C's `stdout`. Moving the descriptor would take the caller's own output along."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._original: int | None = None

    def __enter__(self) -> None:
        with self._lock:
            self._users += 1
            if self._users == 1 and (stdout := _c_stdout()) is not None:
                self._original, stdout.value = stdout.value, _null_stream()

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users and (stdout := _c_stdout()) is not None:
                stdout.value = self._original


@functools.cache
def _c_stdout() -> ctypes.c_void_p | None:
    """The variable, where it may be assigned."""
    if sys.platform == "win32":
        return None
    library = ctypes.CDLL(None)
    if hasattr(library, "gnu_get_libc_version"):
        return ctypes.c_void_p.in_dll(library, "stdout")
    return ctypes.c_void_p.in_dll(library, "__stdoutp") if sys.platform == "darwin" else None


@functools.cache
def _null_stream() -> int:
    fopen = ctypes.CDLL(None).fopen
    fopen.restype = ctypes.c_void_p
    return int(fopen(os.devnull.encode(), b"w"))


silenced_printf = _Silence()
