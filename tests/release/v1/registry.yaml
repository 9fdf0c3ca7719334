plugins:
  - acme.py
pipelines:
  mine:
    description: A plugin's step before a bundled one.
    steps: [acme.merge, bnb]
  fast:
    description: Replaces the bundled pipeline.
    steps:
      - use: acme.every
        with: {most: 12}
