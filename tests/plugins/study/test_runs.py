import json
import os
import pty
from pathlib import Path

import pytest


def test_every_combination_gets_a_row(study):
    study.write("other.csv", "source,target,weight,cost\nx,y,2,3\n")
    done = study.run(
        """
        graphs: ['[os]*.csv', {generator: torus, side: [3, 4], seeds: 1..2}]
        sense: [min, max]
        budgets: [5, inf]
        pipelines: [auto, mine]
        seeds: [1, 2]
        """,
        *("--workers", "2"),
    )
    keys = [
        tuple(map(row.get, ("graph", "sense", "budget", "pipeline", "seed")))
        for row in study.rows()
    ]
    assert (done.status, done.err) == (0, "")
    assert len(set(keys)) == len(keys) == 6 * 2 * 2 * 2 * 2
    assert keys[0] == ("other.csv", "min", "5", "auto", "1")
    assert keys[-1] == ("torus_4_2", "max", "inf", "mine", "2")
    assert done.out.splitlines()[1].split()[:5] == ["auto", "48", "48", "0", "0"]


def test_budgets_are_numbers_shares_or_the_papers_rule(study):
    study.run("{graphs: square.csv, budgets: [1, 12.5%, {paper: [0.6, 0.75]}]}")
    assert study.column("budget") == ["1", "2.5", "7", "9"]
    assert study.column("weight") == ["", "8", "8", "3"]
    assert study.column("minimum_budget") == ["2", "", "", ""]


def test_a_study_keeps_only_matching_edges(study):
    study.run("{graphs: square.csv, budgets: inf, edges_where: ['weight>1', 'not cost=1']}")
    assert study.column("weight") == ["2"]


def test_budgets_keep_decimal_units(study):
    study.write("g.csv", "source,target,weight,cost\na,b,0.1,0.2\nb,c,0.3,0.1\n")
    study.run("{graphs: g.csv, budgets: [100%, {paper: 0.5}], sense: max}")
    assert study.column("budget") == ["0.3", "0.25"]
    assert study.column("weight") == ["0.4", "0.3"]


def test_a_graph_may_have_its_own_question(study):
    study.write("more.csv", "source,target,weight,cost\nd,e,1,1\n")
    study.run(
        """
        budgets: inf
        graphs:
          - {file: square.csv, source: b, target: d}
          - {file: square.csv, name: counted, weight: 1, min_side: 50%}
          - {parts: [square.csv, more.csv]}
          - {generator: knapsack, items: 3}
        """
    )
    assert study.column("graph") == ["square.csv", "counted", "square.csv+more.csv", "knapsack_3_1"]
    assert study.column("weight") == ["8", "3", "1", "0"]
    assert study.column("source") == ["b", "", "", "s"]


def test_sweeps_reach_named_filed_and_written_pipelines(study):
    study.write("filed.yaml", "steps: [{use: test.stars, with: {limit: 1, tag: 01}}]")
    study.run(
        """
        graphs: square.csv
        budgets: 2
        pipelines:
          - {use: mine, sweep: {test.stars: {limit: [2, 4]}}}
          - {use: filed.yaml, sweep: {test.stars: {limit: 3}}}
          - {name: own, steps: [test.stars], sweep: {test.stars: {limit: 1, tag: [a, b]}}}
          - {use: mine, sense: max}
        """
    )
    counters = [json.loads(steps)[0]["counters"] for steps in study.column("steps")]
    assert [each["tried"] for each in counters] == [2, 4, 3, 1, 1]
    assert "tag 01" in counters[2]
    assert study.column("pipeline")[-1] == "own test.stars.limit=1 test.stars.tag=b"
    found = study.rows()[1]
    assert 0 < float(found["seconds_to_best"]) <= float(found["seconds"])


@pytest.mark.parametrize(
    ("how", "claim"), [("overclaim", "a bound of 8"), ("deny", "that no cut fits")]
)
def test_disagreeing_proofs_are_flagged(study, how, claim):
    done = study.run(
        f"""
        graphs: square.csv
        budgets: 9
        pipelines: [auto, {{name: liar, steps: [{{use: test.fault, with: {{how: {how}}}}}]}}]
        """
    )
    assert done.status == 1
    assert f"liar proves {claim}, but auto has a cut of weight 3" in done.err
    assert study.column("disagrees_with") == ["liar", "auto"]


def test_no_answer_at_all_has_its_own_status(study):
    assert study.run("{graphs: square.csv, budgets: 1, pipelines: mine}").status == 3


def test_names_stay_text(study):
    text = """
        graphs: [{file: square.csv, name: '=1+1'}]
        budgets: 9
        pipelines: [{use: auto, name: "@[red]\\e[2J\\n"}]
        """
    done = study.run(text)
    assert study.column("graph") == ["'=1+1"]
    assert study.column("pipeline") == [r"'@[red]\x1b[2J\n"]
    assert done.out.splitlines()[1].startswith(r"@[red]\x1b[2J\n")
    saved = study.output.read_bytes()
    assert study.run(text).out == done.out
    assert study.output.read_bytes() == saved


def test_progress_shows_on_a_terminal(study):
    near, far = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    command = study.start("{graphs: square.csv, budgets: [2, 9]}", stderr=far, env=environment)
    assert command.wait() == 0
    assert b"2/2" in os.read(near, 2**16)
    os.close(near)
    os.close(far)


def test_the_example_runs(study):
    example = Path(__file__).parents[3] / "examples" / "study" / "study.yaml"
    done = study.run(example.read_text())
    assert (done.status, done.err) == (0, "")
    assert {row["status"] for row in study.rows() if row["pipeline"] == "auto"} <= {
        "optimal",
        "infeasible",
    }
