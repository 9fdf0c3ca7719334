# Loads the plugin without installing it: run-pipeline stars-first GRAPH --registry registry.yaml
plugins:
  - budgetcut_stars.py
pipelines:
  stars-first:
    description: Starts branch and bound from the best single vertex.
    steps:
      - use: demo.stars
        with: {limit: 100}
      - bnb
