# The paper's methods composed: its heuristic finds a good cut, and its search proves or beats it.
problem: {graph: worked_example.csv, budget: 5, sense: min}
steps:
  - use: lagrangian
    with: {subproblem: stoer-wagner, refiner: kernighan-lin}
  - use: edge-bnb
    with: {bound: lagrangian-bound}
