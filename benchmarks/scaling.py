"""`python -m benchmarks.scaling`: the targets that are no suite's, from start-up to studies."""

from __future__ import annotations

import functools
import json
import shlex
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import click
import numpy as np

import budgetcut as bc
from budgetcut_study.generators import Dice

from . import peers, report
from .answers import US
from .command import Command, data_option, output_option
from .data import Data
from .extremes import EXTREMES
from .graphs import Graphs
from .jobs import Job, job_of
from .measure import Usage, least_seconds, run, script
from .ours import solve
from .panel import Panel
from .report import Verdict, duration
from .rows import SUITES, Row, read_rows

# Each million-edge row of min.csv, and the graph of its family with a tenth of the edges.
_TENTHS = {
    "regular_330000_6_1": "regular_33000_6_1",
    "torus_700_1": "torus_221_1",
    "clusters_10000_32_1": "clusters_1024_32_1",
}
_TIME_LIMIT = 60
_IN_SECONDS = 10
_LATTICE = "lattice_501_501_1"
_PATH_EDGES = 1000
# Rows of each method that proves in seconds, by suite and part of their name.
_LONG_PROOFS = (
    ("maxcut", "g05_100.0"),
    ("signed", "pm1d_100.0"),
    ("signed", "pw05_100.0"),
    ("signed", "G32"),
    ("halves", "metis_uk"),
    ("halves", "delaunay_n11"),
    ("halves", "celegans"),
    ("max", "torus_20_1 max 43890"),
    ("max", "8387_pegase max 32223"),
    ("flows", "1354"),
)


def _row(suite: str, graph: str) -> Row:
    return next(row for row in read_rows(SUITES / f"{suite}.csv") if row.graph == graph)


def _command(file: Path, budget: float) -> Usage:
    options = ["--budget", budget, "--time-limit", _TIME_LIMIT, "--json"]
    return run(script("run-pipeline"), "auto", file, *options)


def start(graphs: Graphs) -> Iterator[Verdict]:
    command = [script("run-pipeline"), "auto", graphs.file("random_20_50_1"), "--budget", 20]
    pairs = [(run(*command), run(sys.executable, "-c", "import numpy")) for _ in range(15)]
    ours, floor = (statistics.median(u.seconds for u in side) for side in zip(*pairs, strict=True))
    yield Verdict(
        'A whole command on a small CSV: at most 3 times `python -c "import numpy"`',
        f"{ours / floor:.2f} times ({duration(ours)} against {duration(floor)})",
        ours <= 3 * floor,
    )


def reading(graphs: Graphs) -> Iterator[Verdict]:
    import pandas

    file = graphs.file("regular_330000_6_1")
    ours = least_seconds(lambda: bc.read_graph(file), 3)
    theirs = least_seconds(lambda: pandas.read_csv(file, dtype={"source": str, "target": str}), 3)
    yield Verdict(
        "Reading a CSV of a million edges: at most twice `pandas.read_csv` with text ids",
        f"{ours / theirs:.2f} times ({duration(ours)} against {duration(theirs)})",
        ours <= 2 * theirs,
    )


def growth(graphs: Graphs) -> Iterator[Verdict]:
    """Memory is the whole command's peak, and time is its solving time: the least of three."""
    for name, tenth in _TENTHS.items():
        budget = _row("min", name).budget
        (small_time, small_peak, small_proved), (seconds, peak, proved) = (
            _least_of_three(graphs.file(graph), budget) for graph in (tenth, name)
        )
        yield Verdict(f"`{name}`: the whole command under 500 MB", f"{peak:.0f} MB", peak < 500)
        yield Verdict(
            f"`{name}` against `{tenth}`: at most 15 times the time and 12 times the memory",
            f"{seconds / small_time:.1f} times ({duration(seconds)} against {duration(small_time)})"
            f" and {peak / small_peak:.1f} times{'' if proved and small_proved else ', no proof'}",
            proved and small_proved and seconds <= 15 * small_time and peak <= 12 * small_peak,
        )


def _least_of_three(file: Path, budget: float) -> tuple[float, float, bool]:
    usages = [_command(file, budget) for _ in range(3)]
    results = [json.loads(usage.output) for usage in usages]
    return (
        min(result["seconds"] for result in results),
        min(usage.megabytes for usage in usages),
        all(result["status"] == "optimal" for result in results),
    )


def extremes(_: Graphs) -> Iterator[Verdict]:
    for name, build in EXTREMES.items():
        extreme = build(10**6)
        graph = extreme.problem.graph
        result = bc.solve(extreme.problem, time_limit=_TIME_LIMIT)
        if result.status != "unknown" and (
            result.weight is None or not (result.bound or 0) <= extreme.optimum <= result.weight
        ):
            raise click.ClickException(f"{name}: the optimum is {extreme.optimum}, not {result}")
        yield Verdict(
            f"A {name}, {graph.n:,} vertices and {graph.m:,} edges: proved in seconds",
            f"{result.status} in {duration(result.seconds)}",
            result.status == "optimal" and result.seconds < _IN_SECONDS,
        )


def frontier(graphs: Graphs) -> Iterator[Verdict]:
    row = _row("st", "northsouth_10")
    file = graphs.file(row.graph)
    peers.require(peers.GENERAL)
    problem = bc.Problem(bc.read_graph(file), None, "min", *row.terminals)
    ours = least_seconds(lambda: bc.frontier(problem), 3)
    answers = Panel().ask_peers(peers.GENERAL, job_of(row, graphs), _TIME_LIMIT, race=True)
    theirs = min(answer.charged_seconds for answer in answers)
    yield Verdict(
        "The whole frontier of `northsouth_10`: sooner than the fastest peer solves one budget",
        f"{duration(ours)} against {duration(theirs)}",
        ours < theirs,
    )


def directed(graphs: Graphs) -> Iterator[Verdict]:
    # No arc costs more than 3, so this budget is slack.
    job = job_of(Row(_LATTICE, "min", 10**7, rules=("directed",)), graphs)
    ours = Panel().ask(US, job, _TIME_LIMIT)
    if ours.status == "failed":
        raise click.ClickException(f"{_LATTICE}: {ours.note}")
    flow, theirs = _scipy_flow(job)
    if ours.proved and ours.weight != flow:
        raise click.ClickException(f"{_LATTICE}: SciPy's flow is {flow}, not {ours.weight}")
    name = f"A directed lattice of {job.edge_count:,} arcs with a slack budget"
    yield Verdict(
        f"{name}: at most 3 times SciPy's `maximum_flow`",
        f"{ours.seconds / theirs:.2f} times ({duration(ours.seconds)} against {duration(theirs)})"
        f"{'' if ours.proved else ', no proof'}",
        ours.proved and ours.seconds <= 3 * theirs,
    )
    target, peak = f"{name}: under 1 GB", ours.megabytes
    yield Verdict(target, f"{peak:.0f} MB", peak < 1000) if peak else Verdict(target)


def _scipy_flow(job: Job) -> tuple[int, float]:
    """The value and its time, with each set of terminals merged beforehand."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    u, v, capacity, _ = np.loadtxt(job.file, np.int32, delimiter=",", skiprows=1).T
    merged = np.arange(max(u.max(), v.max()) + 1, dtype=np.int32)
    source, target = (np.array(ends, np.int32) for ends in (job.source, job.target))
    merged[source], merged[target] = source[0], target[0]
    kept = merged[u] != merged[v]
    matrix = csr_array((capacity[kept], (merged[u[kept]], merged[v[kept]])), (len(merged),) * 2)
    start = time.perf_counter()
    value = maximum_flow(matrix, source[0], target[0]).flow_value
    return int(value), time.perf_counter() - start


def long_frontier(graphs: Graphs) -> Iterator[Verdict]:
    """Every set of a path's edges is a cut, so its frontier has tens of thousands of points."""
    dice = Dice(name := f"path_{_PATH_EDGES}_1")
    edges = [(i, i + 1, 1 + dice.below(100), 1 + dice.below(100)) for i in range(_PATH_EDGES)]
    file = graphs.stored(name, lambda: edges)
    command = [script("run-pipeline"), "auto", file, "--sense", "max", "--frontier", "--time-limit"]
    whole, stopped = run(*command, 10 * _TIME_LIMIT), run(*command, 3)
    complete = "cuts, complete" in whole.output
    yield Verdict(
        f"The whole `max` frontier of a path of {_PATH_EDGES:,} edges: the command under 500 MB",
        f"{whole.megabytes:.0f} MB, in {duration(whole.seconds)}"
        f"{'' if complete else ', incomplete'}",
        complete and whole.megabytes < 500,
    )
    yield Verdict(
        "The same with `--time-limit 3`: the command ends within a second of the limit",
        duration(stopped.seconds),
        stopped.seconds <= 4,
    )


def top(graphs: Graphs) -> Iterator[Verdict]:
    graph = bc.read_graph(graphs.file("scigrid"))
    for row in read_rows(SUITES / "max.csv"):
        if row.graph == "scigrid":
            problem = bc.Problem(graph, row.budget, "max")
            one = least_seconds(functools.partial(bc.solve, problem), 5)
            listed = bc.top(problem, 64, time_limit=_TIME_LIMIT)
            yield Verdict(
                f"`--top 64` on `{row.name}`: at most 200 times one solve",
                f"{listed.seconds / one:.1f} times ({duration(listed.seconds)})",
                listed.complete and listed.seconds <= 200 * one,
            )


def threads(graphs: Graphs) -> Iterator[Verdict]:
    ratios = []
    for suite, name in _LONG_PROOFS:
        row = next(row for row in read_rows(SUITES / f"{suite}.csv") if name in row.name)
        job = job_of(row, graphs)
        one, two = (solve(job, _TIME_LIMIT, "auto", count) for count in (1, 2))
        if one.proved and two.proved and one.weight != two.weight:
            raise click.ClickException(f"{row.name}: both {one.weight} and {two.weight} are proved")
        click.echo(f"{row.name}: {duration(one.seconds)}, {duration(two.seconds)}", err=True)
        if one.seconds > 2 and (one.proved or two.proved):
            ratios.append(one.seconds / two.seconds)
    target = "Proofs of over 2 s: two threads 1.6 times faster than one, in geometric mean"
    if ratios:
        mean = statistics.geometric_mean(ratios)
        figure = f"{mean:.2f} times, from {min(ratios):.2f} to {max(ratios):.2f}"
        yield Verdict(target, f"{figure}, over {len(ratios)} rows", mean >= 1.6)
    else:
        yield Verdict(target)


def study(_: Graphs) -> Iterator[Verdict]:
    """The runs have no time limit, so workers that had to share a core would take longer."""
    with tempfile.TemporaryDirectory() as folder:
        command = [script("run-study"), Path(__file__).with_name("workers.yaml")]
        one, two = (
            run(*command, "--workers", count, "--output", Path(folder, f"{count}.csv")).seconds
            for count in (1, 2)
        )
    yield Verdict(
        "A study of second-long runs: two workers at least 1.8 times faster than one",
        f"{one / two:.2f} times ({duration(two)} against {duration(one)})",
        one >= 1.8 * two,
    )


PARTS: dict[str, Callable[[Graphs], Iterator[Verdict]]] = {
    part.__name__: part
    for part in (
        start,
        reading,
        growth,
        extremes,
        frontier,
        long_frontier,
        directed,
        top,
        threads,
        study,
    )
}


@click.command(cls=Command)
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@data_option
@output_option
def main(parts: tuple[str, ...], published: Data, output: Path) -> None:
    """Measures the named parts, or all of them, and writes scaling.md."""
    graphs = Graphs(published, output / "graphs")
    output.mkdir(parents=True, exist_ok=True)
    command = shlex.join(["python", "-m", "benchmarks.scaling", *sys.argv[1:]])
    verdicts = []
    for part in parts or PARTS:
        for verdict in PARTS[part](graphs):
            click.echo(f"{verdict.target}: {verdict.figure}", err=True)
            verdicts.append(verdict)
        table = report.verdict_table(verdicts)
        summary = f"## scaling\n\n`{command}` on {report.machine()}.\n\n{table}\n"
        (output / "scaling.md").write_text(summary)
    click.echo(summary, nl=False)


if __name__ == "__main__":
    main(prog_name="python -m benchmarks.scaling")
