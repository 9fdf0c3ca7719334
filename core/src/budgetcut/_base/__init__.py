"""Errors, exact numbers, YAML and text: what every other layer needs."""
