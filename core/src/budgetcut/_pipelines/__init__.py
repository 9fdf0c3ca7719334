"""From names and YAML to configured steps."""
