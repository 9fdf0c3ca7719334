"""One small file for each way in which programs and people really write graphs."""

import csv
from pathlib import Path

import pytest

FILES = Path(__file__).with_name("files")
with (FILES / "expected.csv").open(encoding="utf-8") as table:
    CASES = {case["file"]: case for case in csv.DictReader(table)}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_file_gets_its_answer(cli, monkeypatch, case):
    monkeypatch.chdir(FILES)
    run = cli("auto", case["file"], case["args"], "--json")
    if case["refusal"]:
        assert case["refusal"] in run.error
    else:
        assert (run.json["status"], str(run.json["weight"])) == ("optimal", case["weight"])
