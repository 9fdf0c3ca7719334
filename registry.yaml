pipelines:
  auto:
    description: The fastest exact route for any problem.
    cheapest: quick
    when: {supported: true}  # Each step says for itself which problems it takes.
    steps:
      # Reduce: trade tests, direction and signs away, and split the graph.
      - {use: conflict-branching, when: {rules: other}}
      - {use: anchors, when: {directed: true, sense: min}}
      - {use: flow-branching, work_per_edge: 7000, when: {directed: true, terminals: true}}
      - {use: undirect, when: {directed: true}}
      - {use: turn-signs, when: {signed: true}}
      - {use: greedy, when: {large: true, sense: max}}
      - {use: blocks, when: {large: true}}

      # Quick proofs: each finishes its easy problems. The last two get a longer second try.
      - {use: connected-sets, work: 2e8, work_per_edge: 2000}
      - {use: flow-branching, work_per_edge: 400, when: {terminals: true}}
      - {use: pieces, work: 2e5, work_per_edge: 400}
      - ratio-bound
      - {use: tables, work: 2e7, work_per_edge: 4000}
      - {use: flow-branching, work: 6e7, when: {terminals: true}}
      - {use: pieces, work: 3e7, work_per_edge: 700}

      # First cuts, and the tables that a good cut keeps short.
      - contract
      - peel
      - {use: hill-climbing, work: 1e8}
      - tabu
      - {use: tables, work: 1.5e9, when: {rules: none, signed: false}}
      - {use: tables, work: 8e8}

      # The rest take turns, and whichever holds the bound gets the most work.
      - rounds:
          - {use: flow-branching, work: 6e7}
          - {use: semidefinite, with: {least_degree: 7}, work: 2.5e8}
          - {use: connected-sets, work: 5e7}
          - {use: branch-and-cut, work: 1e8}
          - {use: neighbourhoods, work: 4e7}
          - {use: flow-branching, with: {single_pass: true}, work: 2.5e7, when: {terminals: true}}
          - {use: regions, work: 6e7}
          - {use: tables, work: 1e8}
          - {use: concurrent-flow, work: 4e7}
          - {use: hill-climbing, work: 5e7}
          - {use: tabu, with: {effort: 1000}, work: 2e7, when: {sense: min}}
          - {use: tabu, with: {effort: 1000}, work: 1e7, work_per_edge: 1e4, when: {sense: max}}
          - {use: ip, work: 3e6, when: {rules: other}}
          - {use: ip, work: 3e6, when: {rules: min_side, sense: max}}
          - {use: vertex-branching, work: 1e6}

  auto-minimum: &auto {description: Another name for auto., steps: [{include: auto}]}
  auto-terminals: *auto
  auto-maximum: *auto
  auto-signed: *auto
  auto-sides: *auto
  auto-rules: *auto

  fast:
    description: A good cut and a bound, without waiting for a proof.
    steps:
      - {use: undirect, when: {directed: true}}
      - {use: turn-signs, when: {signed: true}}
      - {use: greedy, with: {least_edges: 50000}, when: {sense: max}}
      - use: lagrangian
        when: {sense: min}
      - use: ratio-bound
        when: {sense: max}
      - use: treewidth
        with: {states: 100000}
      - tabu
      - use: mini-buckets
        with: {effort: 50}
        when: {sense: max, rules: none, signed: false}
      - use: semidefinite
        when: {sense: max}
        work: 1e9

  ip:
    description: The compact integer program, on HiGHS.
    steps:
      - ip

  paper-bnb:
    description: The paper's branch and bound on edges.
    steps:
      - edge-bnb

  paper-ip:
    description: The paper's integer programs b-minC and b-maxC.
    steps:
      - use: ip
        with: {model: paper}

  paper-lagrangian:
    description: The paper's multiplier search for min, on Stoer-Wagner.
    steps:
      - use: lagrangian
        with: {subproblem: stoer-wagner}

  paper-lagrangian-ip:
    description: The paper's multiplier search for min, on b-minC.
    steps:
      - use: lagrangian
        with:
          subproblem: {use: ip, with: {model: paper}}
          intermediate_cuts: false

  paper-lagrangian-kl:
    description: The paper's multiplier search for min, with Kernighan-Lin on each cut.
    steps:
      - use: lagrangian
        with: {subproblem: stoer-wagner, refiner: kernighan-lin}
