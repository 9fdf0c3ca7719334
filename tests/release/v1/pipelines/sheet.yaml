problem: {graph: ../book.xlsx, sheet: new, budget: 1}
steps: [bnb]
