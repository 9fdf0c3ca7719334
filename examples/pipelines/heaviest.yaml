# The three heaviest cuts that cost at most 60.
problem:
  graph: ../lines.csv
  budget: 60
  sense: max
  top: 3
steps:
  - tabu
  - bnb
