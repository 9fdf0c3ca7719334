import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

sys.path.insert(0, str(Path(__file__).parents[2]))

from benchmarks.paper_study_report import Attempt, report
from benchmarks.rows import SUITES, Row, read_rows

from benchmarks import paper_study
from budgetcut.testing import Example
from budgetcut_study.generators import generate

GRAPH = "random_6_9_1"


def study(folder, monkeypatch, error):
    """Runs the command on a suite of one small graph, whose `max` optimum is off by `error`."""
    least, most = (
        Example(6, tuple(generate(GRAPH)), 20, sense).optimum() for sense in ("min", "max")
    )
    rows = [f"{GRAPH},min,20,,,{least},yes,"] * 2 * (not error)
    rows += [f"{GRAPH},max,20,,,{most + error},yes,"]
    header = "graph,sense,budget,source,target,best,proved,peer_seconds"
    (folder / "paper.csv").write_text("\n".join([header, *rows]))
    monkeypatch.setattr(paper_study, "SUITES", folder)
    options = ["--output", str(folder), "--workers", "1", "--time-limit", "60"]
    return CliRunner().invoke(paper_study.main, options)


def test_runs_every_method(tmp_path, monkeypatch):
    result = study(tmp_path, monkeypatch, error=0)
    assert result.exit_code == 0, result.output
    table = [line.split(" | ") for line in result.stdout.splitlines() if "| `" in line]
    assert [cells[2] for cells in table] == ["2"] * 7 + ["1"] * 3
    assert result.stdout.count("that both proved") == 2


def test_fails_when_a_proof_contradicts_the_suite(tmp_path, monkeypatch):
    result = study(tmp_path, monkeypatch, error=1)
    assert result.exit_code == 1
    assert "3 runs contradict the suite" in result.output


def test_samples_are_seeded_and_nested():
    rows = read_rows(SUITES / "paper.csv")
    parts = {part.name: part.rows for part in paper_study.plan(rows, sample=10, seed=1)}
    assert [len(rows) for rows in parts.values()] == [1620, 10, 2700, 30, 10]
    assert set(parts["max-ip"]) < set(parts["max-bnb"])
    assert paper_study.plan(rows, 10, seed=1) == paper_study.plan(rows, 10, seed=1)
    assert paper_study.plan(rows, 10, seed=1) != paper_study.plan(rows, 10, seed=2)


def test_figures():
    easy, hard, none = (
        Row("g", "min", budget, best=best) for budget, best in enumerate([10, 20, None])
    )
    attempts = [
        Attempt(easy, "paper-ip", True, 10, 1.0),
        Attempt(hard, "paper-ip", False, 30, 5.0),
        Attempt(none, "paper-ip", True, None, 3.0),
        *(Attempt(row, "paper-bnb", True, row.best, 0.01) for row in (easy, hard, none)),
    ]
    text = report(attempts, time_limit=5, seed=0)
    assert "| min | `paper-ip` | 3 | 3 | 66.7% | 1 | 1 | 25.00% |" in text
    assert "On the 2 `min` rows" in text
    assert "a ratio of 200." in text


@pytest.mark.parametrize(
    ("best", "proved", "weight", "wrong"),
    [(5, False, 6, False), (5, True, 6, True), (5, False, 4, True), (None, False, 4, True)],
)
def test_wrong_answers(best, proved, weight, wrong):
    assert Attempt(Row("g", "min", 1, best=best), "auto", proved, weight, 0.1).wrong == wrong
