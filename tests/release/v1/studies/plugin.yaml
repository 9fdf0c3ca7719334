graphs: [../small.arrows]
budgets: [6, 9]
pipelines: [mine, fast, auto]
