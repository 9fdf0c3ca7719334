"""The process in which other solvers run. It calls what it is sent, and answers."""

from __future__ import annotations

from multiprocessing.connection import Connection


def serve(connection: Connection) -> None:
    while True:
        task = connection.recv()
        try:
            connection.send(task())
        except Exception as error:
            # A solver's own exceptions may not survive pickling.
            connection.send(RuntimeError(f"{type(error).__name__}: {error}"))
