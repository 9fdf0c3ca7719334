description: "A pipeline with most of the syntax"
problem: {graph: table.csv, budget: 1.5e2, sense: min, source: [a, b]}
time_limit: 60
steps:
  - blocks
  - &first
    use: lagrangian
    with: {subproblem: stoer-wagner}
    when: {sense: min}
    time_limit: 10
  - *first
  - bnb
