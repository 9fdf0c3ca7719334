"""Graphs, problems, rules and cuts."""
