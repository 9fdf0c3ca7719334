problem:
  graph: [../lines.csv]
  nodes: ../stations.csv
  budget: 70
  min_side: 40%
  vertex_weight: staff
  missing_vertex_weight: 2
steps:
  - use: tabu
    with: {effort: 0.1}
    when: {min_side: true}
  - use: treewidth
    with: {states: 100000}
  - bnb
