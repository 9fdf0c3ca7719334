# run-study examples/study/study.yaml --output results.csv
graphs:
  - {generator: anti, vertices: [30, 60], edges: 150, seeds: 1..3}
  - {generator: corridor, rows: 8, columns: 12, budgets: [4000, 5000]}
budgets: [4%, {paper: [0.5, 1]}]
time_limit: 10
memory_limit: 2GB

pipelines:
  - auto
  - name: multiplier
    steps: [lagrangian, kernighan-lin]
    sweep: {lagrangian: {subproblem: [fast, stoer-wagner]}}
