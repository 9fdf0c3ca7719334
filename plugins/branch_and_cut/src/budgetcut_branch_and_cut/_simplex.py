"""HiGHS's dual simplex, as the searches use it. Nothing is proved from its word unchecked."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator
from typing import Any

import highspy
import numpy as np

import budgetcut as bc
from budgetcut.primitives import Mask

_WORK_PER_LINE = 16  # For each row and column, in one pivot.
_LONG_PAUSE_SECONDS, _GROWTH_OF_PAUSES = 0.2, 3
_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "threads": 1,
    "simplex_scale_strategy": 0,  # The rows are scaled already.
    "simplex_dual_edge_weight_strategy": 1,  # Devex, which restarts cheaply after new rows.
}


class _Watch:
    """HiGHS hides its callback from the garbage collector, so this holds a search only briefly."""

    stops_after: Callable[[int], bool]

    def __call__(self, _kind: Any, _message: str, out: Any, reply: Any, _data: Any) -> None:
        reply.user_interrupt = self.stops_after(out.simplex_iteration_count)


class Simplex:
    def __init__(self) -> None:
        self.highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self.highs.setOptionValue(name, value)
        self._watch = _Watch()
        self.highs.setCallback(self._watch, None)
        self.highs.startCallback(highspy.cb.HighsCallbackType.kCallbackSimplexInterrupt)
        self.pivots = 0
        self._longest_pause = 0.0

    def lacks_time(self, search: bc.Search | bc.FlowSearch) -> bool:
        """HiGHS cannot be stopped while it factorises, which on a dense basis takes seconds."""
        pause = self._longest_pause
        return pause > _LONG_PAUSE_SECONDS and search.time_left < _GROWTH_OF_PAUSES * pause

    def run(self, search: bc.Search | bc.FlowSearch, enough: float) -> Any:
        """Minimises until the value is known to be `enough` or more. None if there is no basis."""
        highs, before, heard = self.highs, self.pivots, time.perf_counter()
        size = _WORK_PER_LINE * (highs.getNumCol() + highs.getNumRow())

        def charge(pivots: int) -> bool:
            nonlocal heard
            last, heard = heard, time.perf_counter()
            self._longest_pause = max(self._longest_pause, heard - last)
            new = max(0, before + pivots - self.pivots)
            self.pivots += new
            return search.spend(size * new) or self.lacks_time(search)

        highs.setOptionValue("objective_bound", enough)
        self._watch.stops_after = charge
        try:
            highs.run()
        finally:
            del self._watch.stops_after
        found, info = highs.getSolution(), highs.getInfo()
        charge(info.simplex_iteration_count)
        search.count("pivots", self.pivots - before)
        if found.value_valid and found.dual_valid and info.basis_validity:
            return found
        return None

    def slack_rows(self) -> Mask:
        basic = self.highs.getBasicVariables()[1]  # Row `r` stands as `-1 - r`.
        slack = np.zeros(len(basic), bool)
        slack[-1 - basic[basic < 0]] = True
        return slack


@contextlib.contextmanager
def own_scheduler() -> Iterator[None]:
    """HiGHS refuses to run if an earlier model on this thread asked for other threads."""
    highspy.Highs.resetGlobalScheduler(True)
    try:
        yield
    finally:
        highspy.Highs.resetGlobalScheduler(True)
