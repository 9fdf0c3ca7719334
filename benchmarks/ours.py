"""Our side of a suite."""

from __future__ import annotations

import functools
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import budgetcut as bc

from .answers import US, Answer, Comparison
from .models import read_edges
from .rows import Row


def solve_all(
    files: dict[Row, Path], pipeline: str, limit: float, workers: int
) -> list[Comparison]:
    solve = functools.partial(_solve, pipeline, limit)
    with ProcessPoolExecutor(workers, initializer=_warm_up, initargs=(pipeline,)) as pool:
        return list(pool.map(solve, files, files.values()))


def _warm_up(pipeline: str) -> None:
    graph = bc.Graph.from_edges([(0, 1, 1, 3), (1, 2, 2, 2), (2, 0, 3, 1)])
    bc.solve(bc.Problem(graph, 4), "auto", time_limit=1)


@functools.lru_cache(maxsize=1)
def _load(file: Path) -> bc.Graph:
    edges = read_edges(file)
    names = list(edges.numbers)
    return bc.Graph.from_edges((names[u], names[v], w, c) for u, v, w, c in edges.rows)


def _solve(pipeline: str, limit: float, row: Row, file: Path) -> Comparison:
    graph = _load(file)
    problem = bc.Problem(graph, row.budget, row.sense, *row.terminals, min_side=row.min_side)
    start = time.perf_counter()
    result = bc.solve(problem, pipeline, time_limit=limit, threads=1)
    seconds = time.perf_counter() - start
    answer = Answer(US, result.status, result.weight, result.bound, seconds, limit)
    return Comparison(row, graph.m, answer)
