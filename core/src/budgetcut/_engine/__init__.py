"""Runs steps on a problem, and keeps their cuts and proofs."""
