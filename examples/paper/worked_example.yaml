# The paper's four-vertex example, with every node of the search shown and none pruned by a bound.
# Add --sense max for its second tree.
problem: {graph: worked_example.csv, budget: 5, sense: min}
steps:
  - use: edge-bnb
    with: {bound: none, trace: true}
