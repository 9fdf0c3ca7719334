graphs:
  - ../line*.csv
  - {file: ../lines.csv, name: halves, nodes: ../stations.csv, min_side: 40%, vertex_weight: load, budgets: 70}
  - {parts: [../lines.csv], name: across, weight: weight, cost: cost, source: Harbour, target: City}
  - {generator: torus, side: 3, seeds: 1..1, sense: [min, max], budgets: 40%}
  - {generator: corridor, rows: 3, columns: 4, budgets: {paper: 1}}
budgets: 45
pipelines:
  - auto
  - fast
  - {use: auto, sweep: {tabu: {effort: [0.5, 2]}}}
  - name: own
    steps: [blocks, {use: lagrangian, when: {sense: min}}, bnb]
  - ../pipelines/auto.yaml
  - bnb
seeds: 1
time_limit: 600
gap: 0
threads: 1
