pipelines:
  auto:
    description: The fastest exact route for any problem.
    steps:
      - bnb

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
      - kernighan-lin
