"""Runs each peer in a long-lived process of its own."""

from __future__ import annotations

import contextlib
import importlib.util
import multiprocessing
import signal
from collections.abc import Iterable, Sequence
from multiprocessing.connection import Connection
from pathlib import Path

import budgetcut as bc

from . import models
from .answers import VIECUT, Answer
from .rows import Row

PACKAGES = {"cpsat": "ortools", "scip": "pyscipopt", "highs": "highspy", VIECUT: "chszlablib"}
GENERAL = tuple(models.SOLVERS)


def require(peers: Iterable[str]) -> None:
    if missing := [PACKAGES[p] for p in peers if not importlib.util.find_spec(PACKAGES[p])]:
        raise bc.InputError(
            f"the peers need {', '.join(sorted(missing))}:"
            " install benchmarks/requirements.txt, or give --no-peers"
        )


class Panel:
    """The peers, asked one at a time. The last winner goes first, which shortens a race."""

    def __init__(self) -> None:
        self._connections: dict[str, Connection] = {}
        self._winner = ""

    def ask(
        self, peers: Sequence[str], file: Path, row: Row, limit: float, race: bool
    ) -> tuple[Answer, ...]:
        answers = []
        for peer in sorted(peers, key=lambda peer: peer != self._winner):
            answers.append(answer := self._ask(peer, file, row, limit))
            if race and peer != VIECUT and answer.proved and answer.seconds < limit:
                limit, self._winner = answer.seconds, peer
        return tuple(answers)

    def _ask(self, peer: str, file: Path, row: Row, limit: float) -> Answer:
        if peer not in self._connections:
            context = multiprocessing.get_context("spawn")
            self._connections[peer], far_end = context.Pipe()
            context.Process(target=_serve, args=(peer, far_end), daemon=True).start()
            far_end.close()
        try:
            self._connections[peer].send((file, row, limit))
            answer: Answer = self._connections[peer].recv()
        except (EOFError, OSError):
            del self._connections[peer]
            return Answer(peer, "failed", None, None, 0, limit, "its process ended")
        return answer


def _serve(peer: str, connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # A library's first call sets it up, which is no part of solving.
    triangle = models.Edges({"a": 0, "b": 1, "c": 2}, [(0, 1, 1, 3), (1, 2, 2, 2), (2, 0, 3, 1)])
    models.solve(peer, triangle, Row("triangle", "min", 4), 10.0)
    with contextlib.suppress(EOFError, BrokenPipeError):
        while True:
            file, row, limit = connection.recv()
            connection.send(models.solve(peer, models.read_edges(file), row, limit))
