problem: {budget: 9, output: answer.brief, plot: answer.bars}
steps: [acme.guess, acme.every]
