problem: {graph: ../lines.csv, source: Harbour, target: City, budget: 100, flow: true}
steps: [ip]
