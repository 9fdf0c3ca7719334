description: Every key of a step, every limit, and every way to choose terminals.
problem:
  graph: ../lines.csv
  nodes: ../stations.csv
  budget: 45
  sense: min
  source: Harbour
  source_where: y>=780
  source_file: ../north.txt
  target: [City]
  target-where: load>100
  target_file: ../south.txt
  output: answer.json
time_limit: 600
gap: 0%
seed: 3
threads: 2
steps:
  - use: blocks
    with: {frontiers: false}
  - contract
  - use: pieces
    with: {effort: 0.2}
    when: {sense: max}
  - use: connected-sets
    when: {sense: min, terminals: false, min_side: false}
  - use: lagrangian
    with: {subproblem: stoer-wagner, intermediate_cuts: false, refiner: kernighan-lin}
    time_limit: 300
  - use: tabu
    with: {effort: 0.1}
  - use: flow-branching
    with: {effort: 30}
    when: {terminals: true}
  - use: treewidth
    with: {states: 3000, megabytes: 100}
  - use: ip
    with: {model: paper, covers: true}
  - bnb
