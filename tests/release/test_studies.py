"""A study that the release left half done resumes, wherever its files now lie."""

import csv
import subprocess
import sysconfig
from pathlib import Path

import pytest
import yaml


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def question(row):
    return row["graph"], row["sense"], row["budget"]


@pytest.mark.parametrize(
    ("name", "flags"), [("bundled", []), ("plugin", ["--registry", "registry.yaml"])]
)
def test_a_study_resumes(v1, name, flags):
    study = v1 / "studies" / f"{name}.yaml"
    results = study.with_suffix(".csv")
    ids = study.with_suffix(".ids").read_text().split()
    old = read(results)
    assert 0 < len(old) < len(ids)

    script = Path(sysconfig.get_path("scripts"), "run-study")
    arguments = [script, study, "--output", results, "--workers", "1", *flags]
    finished = subprocess.run(arguments, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr

    rows = read(results)
    assert set(rows[0]) >= set(yaml.safe_load((v1 / "interface.yaml").read_text())["study columns"])
    assert sorted(row["id"] for row in rows) == sorted(ids)
    added = {row["id"]: row for row in rows}
    for row in old:
        # A row that ran again would have other seconds.
        assert added.pop(row["id"]).items() >= row.items()

    optima = {question(row): float(row["weight"]) for row in old if row["status"] == "optimal"}
    for row in added.values():
        assert row["status"] == "optimal" or (row["pipeline"], row["status"]) == (
            "fast",
            "feasible",
        )
        low, high = sorted([float(row["weight"]), float(row["bound"])])
        assert low <= optima[question(row)] <= high
