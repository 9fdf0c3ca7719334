"""The Lagrangian multiplier search."""
