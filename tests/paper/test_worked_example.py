"""The search visits the nodes of the paper's two tables, in their order."""

import re
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples" / "paper"

# Each node's weight and cost, from N1 on.
MIN_NODES = "1,1 3,2 1,1 4,3 8,4 4,3 1,1 0,0 5,3 9,4 5,3 0,0"
MAX_NODES = "1,1 3,2 6,4 10,5 6,4 3,2 1,1 4,3 8,4 4,3 1,1 0,0 5,3 9,4 5,3 0,0"


@pytest.mark.parametrize(
    ("sense", "nodes", "optimum"), [("min", MIN_NODES, 3), ("max", MAX_NODES, 9)]
)
def test_tree(cli, sense, nodes, optimum):
    finished = cli(EXAMPLES / "worked_example.yaml", f"--sense {sense} --json")
    visited = re.findall(r"^N[1-9].* weight (\d+) +cost (\d+)", finished.err, re.MULTILINE)
    assert " ".join(map(",".join, visited)) == nodes
    assert (finished.json["status"], finished.json["weight"]) == ("optimal", optimum)


def test_the_methods_compose(cli):
    answer = cli(EXAMPLES / "combined.yaml", "--json").json
    assert (answer["status"], answer["weight"]) == ("optimal", 3)
