# What each budget buys when both sides must keep a quarter of the load.
problem:
  graph: ../lines.csv
  nodes: ../stations.csv
  min_side: 25%
  vertex_weight: load
  frontier: true
steps:
  - treewidth
  - bnb
