"""Faults that users of other cut and MIP libraries have met, with answers by brute force."""

import csv
from fractions import Fraction
from pathlib import Path

import pytest

EXACT = ["auto", "bnb", "vertex-branching", "treewidth", "ip", "paper-ip", "paper-bnb"]
CASES = Path(__file__).parents[2] / "cases"
with (CASES / "expected.csv").open() as file:
    ROWS = list(csv.DictReader(file))


@pytest.mark.parametrize(
    "row", ROWS, ids=lambda row: f"{row['file']}-{row['sense']}-{row['budget']}"
)
@pytest.mark.parametrize("pipeline", EXACT)
def test_case(cli, pipeline, row):
    flags = [f"--{key}={row[key]}" for key in ("sense", "budget", "source", "target") if row[key]]
    run = cli(pipeline, CASES / row["file"], "--json", *flags)
    if row["file"] == "overflow_64bit.csv":
        assert "2^62" in run.error
        return
    assert (run.status, run.json["status"]) == (0, row["status"])
    if row["weight"]:
        assert (
            Fraction(run.json["weight"]) == Fraction(run.json["bound"]) == Fraction(row["weight"])
        )
        assert sum(Fraction(edge["weight"]) for edge in run.json["edges"]) == Fraction(
            row["weight"]
        )
        assert Fraction(run.json["cost"]) <= Fraction(row["budget"])
    else:
        assert Fraction(run.json["minimum_budget"]) > Fraction(row["budget"])
