"""Suites of problems with known answers, and the solvers that we compare with."""
