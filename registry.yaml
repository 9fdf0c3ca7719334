pipelines:
  auto:
    description: The fastest exact route for any problem.
    steps:
      - bnb
