"""Without a budget the greatest flow equals the lightest cut. With one, they differ.

The flow pays for every pipe that it uses; the cut pays only for those that it closes.
"""

from pathlib import Path

import budgetcut as bc

graph = bc.read_graph(Path(__file__).with_name("pipes.csv"))
for budget in (3, 4, 7, 8):
    problem = bc.Problem(graph, budget, source="Spring", target="Town")
    print(f"budget {budget}: flow {bc.max_flow(problem).value}, cut {bc.solve(problem).weight}")
