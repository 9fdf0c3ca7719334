"""A rigorous bound on a quadratic form in signs, by Cholesky factorisation."""

from __future__ import annotations

import math

import attrs
import numpy as np

from budgetcut.primitives import Vertices

from ._types import OPEN, Fixings, Floats

# Covers all rounding, as a share of the absolute values involved. A sum of k terms errs by at most
# about k * 2^-53, and k is under 2^24. A factorisation that succeeds is exact for a matrix whose
# value on signs differs by at most about n^2 * 2^-53 of the trace, and n is under 2^12.
_ROUNDING = 2.0**-27


@attrs.frozen(eq=False)
class Quadratic:
    """`constant - sum(coefficients * x[first] * x[second])`, for `x` in {-1, 1}^n.

    `pulls` is a guess at the diagonal that makes the
    form's matrix just positive semidefinite. `magnitude` limits the terms that made the rest.
    """

    constant: float
    magnitude: float
    first: Vertices
    second: Vertices
    coefficients: Floats
    pulls: Floats

    @property
    def estimate(self) -> float:
        """What the bound would be if the guess were right."""
        return self.constant + float(self.pulls.sum())

    @property
    def resolution(self) -> float:
        """Allowances below this make no difference."""
        return 0.05 + _ROUNDING * self.magnitude

    def bound(self, allowance: float) -> int | None:
        """The estimate plus the allowance, rounded down, if that can be proved to be a limit."""
        matrix = self._matrix(allowance)
        return math.floor(self._limit(matrix)) if _is_definite(matrix) else None

    def forced(self, allowance: float, kept: int, cutoff: int) -> Fixings:
        """For each sign: whether it must oppose `x[kept]` (1) or equal it (0) to beat the cutoff.

        The form is its limit less `x' M x`. With `a = e[kept] ± e[other]`, if `M - t a a'` is
        still definite, then the signs that make `a' x` non-zero lose `4 t`.
        """
        matrix = self._matrix(allowance)
        ties = np.full(len(matrix), OPEN, np.int8)
        share = 0.251 * (self._limit(matrix) - cutoff - 1) + 1e-3
        if not (share > 0 and _is_definite(matrix)):
            return ties
        inverse = np.linalg.inv(matrix)  # Only a guide to which ties are worth verifying.
        spread = inverse[kept, kept] + inverse.diagonal() - 2 * np.abs(inverse[kept])
        spread[kept] = np.inf
        for other in np.flatnonzero(share * spread < 1):
            apart = inverse[kept, other] < 0
            direction = np.zeros(len(matrix))
            direction[kept], direction[other] = 1, (1 if apart else -1)
            if _is_definite(matrix - share * np.outer(direction, direction)):
                ties[other] = apart
        return ties

    def _matrix(self, allowance: float) -> Floats:
        size = len(self.pulls)
        matrix = np.zeros((size, size))
        matrix[self.first, self.second] = matrix[self.second, self.first] = self.coefficients / 2
        np.fill_diagonal(matrix, self.pulls + allowance / size)
        return matrix

    def _limit(self, matrix: Floats) -> float:
        trace = float(matrix.trace())
        return self.constant + trace + _ROUNDING * (self.magnitude + trace)


def _is_definite(matrix: Floats) -> bool:
    try:
        return math.isfinite(np.linalg.cholesky(matrix).trace())
    except np.linalg.LinAlgError:
        return False
