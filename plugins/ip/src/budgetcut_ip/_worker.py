"""The process in which other solvers run. It calls what it is sent, and answers."""

from __future__ import annotations

import os
import shutil
import signal
import sys
from multiprocessing.connection import Connection


def _end_with_parent(connection: Connection) -> None:
    """Standard input closes when the parent ends. A thread could not watch: SCIP holds the GIL."""
    if os.fork() == 0:
        connection.close()
        os.read(0, 1)
        shutil.rmtree(os.environ["TMPDIR"], ignore_errors=True)
        os.killpg(0, signal.SIGKILL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)


def _serve(connection: Connection) -> None:
    while True:
        task = connection.recv()
        try:
            connection.send(task())
        except Exception as error:
            # A solver's own exceptions may not survive pickling.
            connection.send(RuntimeError(f"{type(error).__name__}: {error}"))


if __name__ == "__main__":
    os.set_inheritable(descriptor := int(sys.argv[1]), False)
    _end_with_parent(parent := Connection(descriptor))
    _serve(parent)
