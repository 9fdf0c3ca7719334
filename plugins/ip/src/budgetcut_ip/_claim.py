"""A solver's bound, held back until the step ends, since the search cannot take a proof back."""

from __future__ import annotations

import math

from ._model import Model, Search

# Meanwhile, progress and `gap` get a bound that is looser by this share, and by 1.
_CAUTION = 1000
# A smaller program is solved too soon for that to be of use.
_LEAST_SIZE_FOR_PROGRESS = 300


class Claim:
    """Values here are times the sign, so that less is better. Infinity stands for no solution."""

    def __init__(self, model: Model, search: Search, solver: str) -> None:
        self._model, self._search, self._solver = model, search, solver
        self._sign = -1 if model.program.maximise else 1
        self._bound = -math.inf
        self._shown: int | None = None

    @property
    def closes(self) -> bool:
        return self._bound >= self._signed(self._search.cutoff)

    def add(self, bound: float, unit: int, *, after_exclusions: bool) -> None:
        if math.isfinite(bound):
            # The optimum is whole, and the margin is above the solver's usual errors.
            bound = math.ceil(bound - 0.01 - 1e-9 * abs(bound)) * unit
        if after_exclusions:
            bound = min(bound, self._signed(self._search.cutoff))
        if bound <= self._bound:
            return
        self._bound = bound
        if not self.closes and self._model.program.size >= _LEAST_SIZE_FOR_PROGRESS:
            self._shown = self._sign * (int(bound) - abs(int(bound)) // _CAUTION - 1)
            self._search.prove(self._shown)

    def settle(self, *, proved: bool) -> None:
        """Passes the bound on, unless a solution refutes it or all is `proved` without it."""
        search, reached = self._search, self._model.reached()
        proved = proved or self._sign * search.bound >= self._signed(search.cutoff)
        if self._signed(reached) < self._bound:
            if reached == self._shown:
                raise RuntimeError(f"{self._solver} gave a bound that a solution then beat")
            if not proved:
                search.note(f"{self._solver}'s bound is not used, since a solution beats it")
        elif not proved and self._bound > -math.inf:
            if self.closes:
                search.note(f"the proof rests on {self._solver}'s floating-point arithmetic")
            if self._bound == math.inf:
                search.prove_exhausted()
            else:
                search.prove(self._sign * int(self._bound))

    def _signed(self, value: int | None) -> float:
        return math.inf if value is None else self._sign * value
