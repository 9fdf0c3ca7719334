"""Tells the caller how a run is going."""

from collections.abc import Callable

import attrs

from .._engine.run import Run
from .result import relative_gap


@attrs.frozen
class Progress:
    """A run's state in the user's units. `cuts` counts the entries of a frontier or top list."""

    step: str
    weight: float | None
    bound: float | None
    gap: float | None
    seconds: float
    cuts: int


ProgressCallback = Callable[[Progress], object] | None


class Reporter:
    """Calls back whenever the step, the best cut or the bound changes."""

    def __init__(self, callback: ProgressCallback, run: Run) -> None:
        self._callback = callback
        self._run = run
        self._step = ""
        self._weight: float | None = None
        self._bound: float | None = None
        self._cuts = 0
        self.error: Exception | None = None

    def step(self, name: str) -> None:
        if name != self._step:
            self._step = name
            self._report()

    def weight(self, weight: float) -> None:
        self._weight = weight
        self._report()

    def bound(self, bound: float) -> None:
        self._bound = bound
        self._report()

    def listed(self, cuts: int) -> None:
        self._cuts = cuts
        self._report()

    def _report(self) -> None:
        if not self._callback or self.error:
            return
        bound = self._bound
        gap = relative_gap(self._weight, bound)
        try:
            self._callback(
                Progress(self._step, self._weight, bound, gap, self._run.seconds, self._cuts)
            )
        except Exception as error:
            # Raised here, it would be blamed on the step that happens to be running.
            self.error = error
            self._run.interrupted = True
