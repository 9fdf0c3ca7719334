pipelines:
  auto:
    description: The fastest exact route for any problem.
    steps:
      - blocks
      - use: connected-sets
        when: {sense: min, terminals: false, min_side: false}
      - use: tabu
        when: {min_side: true}
      - use: treewidth
        with: {states: 100000}
      - use: flow-branching
        when: {sense: min, terminals: true}
      - use: pieces
        when: {sense: max}
      - use: mini-buckets
        with: {effort: 1000}
        when: {sense: max}
      - use: tabu
        with: {effort: 10}
      - use: treewidth
        when: {min_side: true}
      - use: branch-and-cut
        when: {sense: max}
      - vertex-branching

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

  fast:
    description: A good cut and a bound, without waiting for a proof.
    steps:
      - use: lagrangian
        when: {sense: min}
      - tabu
