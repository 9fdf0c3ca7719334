problem:
  graph: ../odd.txt
  format: csv
  encoding: cp850
  separator: ";"
  decimal: comma
  header: true
  endpoints: von,nach
  weight: MW
  cost: km
  missing_weight: 6
  missing_cost: 2
  both_ways: once
  budget: inf
steps: [bnb]
