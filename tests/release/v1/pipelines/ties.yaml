problem: {graph: ../lines.csv, weight: 1, budget: 45, source: Mill, target: City, top: ties, max_ties: 1}
steps: [bnb]
