# A run's id holds its pipeline's steps. For these bundled names it holds the steps below for good,
# so that a saved study resumes after the pipeline has improved. Never edit them; nothing runs them.
auto:
  - blocks
  - {use: bnb, when: {sense: min, terminals: false, min_side: false}}
  - {use: flow-branching, with: {effort: 30}, when: {sense: min, terminals: true}}
  - {use: pieces, with: {effort: 0.002}, when: {sense: max}}
  - {use: lagrangian, when: {sense: min, min_side: true}}
  - {use: treewidth, with: {states: 3000}, when: {min_side: true}}
  - {use: tabu, when: {min_side: true}}
  - {use: treewidth, with: {states: 100000}}
  - {use: flow-branching, when: {sense: min, terminals: true}}
  - {use: ratio-bound, when: {sense: max}}
  - {use: pieces, with: {effort: 0.2}, when: {sense: max}}
  - {use: tabu, when: {sense: max, min_side: false}}
  - {use: mini-buckets, with: {effort: 1500}, when: {sense: max}}
  - {use: tabu, with: {effort: 25}}
  - {use: semidefinite, when: {sense: max}}
  - {use: branch-and-cut, when: {sense: max}}
  - {use: treewidth, when: {min_side: true}}
  - {use: ip, when: {min_side: true}}
  - bnb
fast:
  - {use: lagrangian, when: {sense: min}}
  - {use: ratio-bound, when: {sense: max}}
  - {use: treewidth, with: {states: 100000}}
  - tabu
  - {use: mini-buckets, with: {effort: 50}, when: {sense: max}}
  - {use: semidefinite, when: {sense: max}, time_limit: 1}
