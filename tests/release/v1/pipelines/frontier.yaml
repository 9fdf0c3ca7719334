problem: {graph: ../lines.csv, source: Harbour, target: City, frontier: true}
steps: [blocks, bnb]
