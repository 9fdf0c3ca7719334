# The lightest cut between the coast and the city that costs at most 45.
problem:
  graph: ../lines.csv
  nodes: ../stations.csv
  budget: 45
  source_where: y >= 780
  target: City
time_limit: 60
steps:
  - blocks
  - use: lagrangian
    with: {subproblem: fast}
    when: {sense: min}
    time_limit: 10
  - kernighan-lin
  - bnb
