pipelines:
  auto:
    description: The fastest exact route for any problem.
    steps:
      - blocks
      # Small efforts first: these steps finish the easy problems, and give up quickly on the rest.
      - use: bnb
        when: {sense: min, terminals: false, min_side: false}
      - use: flow-branching
        with: {effort: 30}
        when: {sense: min, terminals: true}
      - use: pieces
        with: {effort: 0.002}
        when: {sense: max}
      - use: lagrangian
        when: {sense: min, min_side: true}
      - use: treewidth
        with: {states: 3000}
        when: {min_side: true}
      - use: tabu
        when: {min_side: true}
      - use: treewidth
        with: {states: 100000}
      - use: flow-branching
        when: {sense: min, terminals: true}
      # Wide graphs: good cuts and ever dearer bounds in turn.
      - use: ratio-bound
        when: {sense: max}
      - use: pieces
        with: {effort: 0.2}
        when: {sense: max}
      - use: tabu
        when: {sense: max, min_side: false}
      - use: mini-buckets
        with: {effort: 1500}
        when: {sense: max}
      - use: tabu
        with: {effort: 25}
      - use: semidefinite
        when: {sense: max}
      - use: branch-and-cut
        when: {sense: max}
      - use: treewidth
        when: {min_side: true}
      - use: ip
        when: {min_side: true}
      - bnb

  fast:
    description: A good cut and a bound, without waiting for a proof.
    steps:
      - use: lagrangian
        when: {sense: min}
      - use: ratio-bound
        when: {sense: max}
      - use: treewidth
        with: {states: 100000}
      - tabu
      - use: mini-buckets
        with: {effort: 50}
        when: {sense: max}
      - use: semidefinite
        when: {sense: max}
        time_limit: 1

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
